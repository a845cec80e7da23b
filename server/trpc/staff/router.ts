import { accountRouter } from "./account";
import { auditRouter } from "./audit";
import { router } from "./base";
import { consoleRouter } from "./console";
import { membersRouter } from "./members";
import { clientsRouter, merchantsRouter } from "./merchants";
import { attentionRouter, overviewRouter, reconciliationRouter } from "./operations";
import { customersRouter, disputesRouter, paymentsRouter, refundsRouter } from "./payments";
import { sessionRouter } from "./session";
import { endpointsRouter, webhooksRouter } from "./webhooks";

export const staffRouter = router({
  console: consoleRouter,
  session: sessionRouter,
  account: accountRouter,
  overview: overviewRouter,
  payments: paymentsRouter,
  refunds: refundsRouter,
  disputes: disputesRouter,
  customers: customersRouter,
  attention: attentionRouter,
  reconciliation: reconciliationRouter,
  merchants: merchantsRouter,
  clients: clientsRouter,
  endpoints: endpointsRouter,
  webhooks: webhooksRouter,
  members: membersRouter,
  audit: auditRouter,
});

export type StaffRouter = typeof staffRouter;
