import { closeDay } from "@/server/backoffice/movements/close-day";
import { listMovements, movementFilters, sumMovements } from "@/server/backoffice/movements/list";
import { dayRange } from "@/server/platform/day-range";
import { readerProcedure, router } from "./base";
import { paging } from "./inputs";

export const movementsRouter = router({
  close: readerProcedure.input(dayRange).query(({ ctx, input }) => closeDay(ctx.app, ctx.scope, input)),
  list: readerProcedure
    .input(movementFilters.extend(paging))
    .query(({ ctx, input: { cursor, limit, ...filters } }) =>
      listMovements(ctx.app, ctx.scope, filters, { cursor, limit }),
    ),
  total: readerProcedure.input(movementFilters).query(({ ctx, input }) => sumMovements(ctx.app, ctx.scope, input)),
});
