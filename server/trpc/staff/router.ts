import { router } from "./base";
import { sessionRouter } from "./session";

export const staffRouter = router({
  session: sessionRouter,
});

export type StaffRouter = typeof staffRouter;
