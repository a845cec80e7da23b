import { accountRouter } from "./account";
import { auditRouter } from "./audit";
import { router } from "./base";
import { consoleRouter } from "./console";
import { membersRouter } from "./members";
import { clientsRouter, merchantsRouter } from "./merchants";
import { sessionRouter } from "./session";
import { endpointsRouter, webhooksRouter } from "./webhooks";

export const staffRouter = router({
  console: consoleRouter,
  session: sessionRouter,
  account: accountRouter,
  merchants: merchantsRouter,
  clients: clientsRouter,
  endpoints: endpointsRouter,
  webhooks: webhooksRouter,
  members: membersRouter,
  audit: auditRouter,
});

export type StaffRouter = typeof staffRouter;
