import { accountRouter } from "./account";
import { attentionRouter } from "./attention";
import { auditRouter } from "./audit";
import { router } from "./base";
import { billsRouter } from "./bills";
import { clientsRouter } from "./clients";
import { consoleRouter } from "./console";
import { customersRouter } from "./customers";
import { disputesRouter } from "./disputes";
import { doctorRouter } from "./doctor";
import { endpointsRouter } from "./endpoints";
import { identityRouter } from "./identity";
import { membersRouter } from "./members";
import { merchantsRouter } from "./merchants";
import { movementsRouter } from "./movements";
import { overviewRouter } from "./overview";
import { paymentsRouter } from "./payments";
import { payoutsRouter } from "./payouts";
import { reconciliationRouter } from "./reconciliation";
import { refundsRouter } from "./refunds";
import { sessionRouter } from "./session";
import { webhooksRouter } from "./webhooks";

export const staffRouter = router({
  console: consoleRouter,
  session: sessionRouter,
  account: accountRouter,
  overview: overviewRouter,
  movements: movementsRouter,
  bills: billsRouter,
  payments: paymentsRouter,
  payouts: payoutsRouter,
  refunds: refundsRouter,
  disputes: disputesRouter,
  customers: customersRouter,
  identity: identityRouter,
  attention: attentionRouter,
  reconciliation: reconciliationRouter,
  merchants: merchantsRouter,
  clients: clientsRouter,
  endpoints: endpointsRouter,
  webhooks: webhooksRouter,
  members: membersRouter,
  audit: auditRouter,
  doctor: doctorRouter,
});

export type StaffRouter = typeof staffRouter;
