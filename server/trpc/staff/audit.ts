import { z } from "zod";
import { auditFilters, listAudit } from "../../staff/audit-log";
import { MANAGERS } from "../../staff/roles";
import { router, staffProcedure } from "./base";

export const auditRouter = router({
  list: staffProcedure(MANAGERS)
    .input(auditFilters.extend({ cursor: z.string().optional() }))
    .query(({ ctx, input: { cursor, ...filters } }) => listAudit(ctx.app, ctx.scope, filters, { limit: 25, cursor })),
});
