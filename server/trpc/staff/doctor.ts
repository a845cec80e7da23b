import { runChecks } from "@/server/backoffice/doctor/run-checks";
import { ADMINS } from "@/server/staff/roles";
import { router, staffProcedure } from "./base";

export const doctorRouter = router({
  report: staffProcedure(ADMINS).query(({ ctx }) => runChecks(ctx.app)),
});
