import { describeOverview } from "@/server/backoffice/overview/overview";
import { dayRange } from "@/server/platform/day-range";
import { readerProcedure, router } from "./base";

export const overviewRouter = router({
  get: readerProcedure.input(dayRange).query(({ ctx, input }) => describeOverview(ctx.app, ctx.scope, input)),
});
