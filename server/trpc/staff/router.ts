import { router } from "./base";
import { consoleRouter } from "./console";
import { sessionRouter } from "./session";

export const staffRouter = router({
  console: consoleRouter,
  session: sessionRouter,
});

export type StaffRouter = typeof staffRouter;
