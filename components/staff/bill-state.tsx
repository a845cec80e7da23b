import type { ReactNode } from "react";
import { BILL_STATES, type BillState } from "@/server/backoffice/lists/bill-state";
import { Badge } from "../ui/badge";
import type { Tone } from "../ui/tone";

const TONES: Record<BillState, Tone> = {
  OPEN: "info",
  PARTLY_PAID: "info",
  PAST_DUE: "warning",
  PENDING: "info",
  PAID: "success",
  OVERPAID: "danger",
  VOID: "neutral",
};

export function BillStateBadge({ state }: { state: BillState }): ReactNode {
  return <Badge tone={TONES[state]}>{BILL_STATES[state]}</Badge>;
}

const DAY = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeZone: "UTC" });

/** "2027-01-31" is "Jan 31, 2027", wherever the browser is. */
export const calendarDay = (day: string): string => DAY.format(Date.parse(day));

/** Said before money of a bill's payment is given back, since the patient is then not asked for it again. */
export const refundIsCredit = (reference: string): string =>
  `A refund doesn’t reopen bill ${reference}. It clears any overpayment, and the rest is a credit. To collect that money again, a manager raises the bill’s total by as much.`;
