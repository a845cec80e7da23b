import type { Route } from "../route";
import { BILL_ROUTES } from "./bills";
import { CHILD_SESSION_ROUTES } from "./child-sessions";
import { CUSTOMER_ROUTES } from "./customers";
import { DISPUTE_ROUTES } from "./disputes";
import { EVENT_ROUTES } from "./events";
import { PAYMENT_ROUTES } from "./payments";
import { PAYOUT_ROUTES } from "./payouts";
import { REFUND_ROUTES } from "./refunds";
import { SESSION_ROUTES } from "./sessions";
import { WALLET_ROUTES } from "./wallet";

export const V2_ROUTES: Route[] = [
  ...SESSION_ROUTES,
  ...CHILD_SESSION_ROUTES,
  ...PAYMENT_ROUTES,
  ...REFUND_ROUTES,
  ...DISPUTE_ROUTES,
  ...PAYOUT_ROUTES,
  ...BILL_ROUTES,
  ...WALLET_ROUTES,
  ...CUSTOMER_ROUTES,
  ...EVENT_ROUTES,
];
