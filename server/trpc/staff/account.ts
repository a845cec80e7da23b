import { z } from "zod";
import { beginTwoStep, changePassword, confirmTwoStep, renewBackupCodes, turnOffTwoStep } from "../../staff/account";
import { newPassword } from "../../staff/fields";
import { EVERYONE } from "../../staff/roles";
import { router, staffProcedure } from "./base";

const own = staffProcedure(EVERYONE).meta({ beforeTwoStep: true });
const withPassword = z.object({ password: z.string().min(1, "is required") });

export const accountRouter = router({
  changePassword: own
    .input(withPassword.extend({ newPassword }))
    .mutation(({ ctx, input }) => changePassword(ctx, input.password, input.newPassword)),
  beginTwoStep: own.input(withPassword).mutation(({ ctx, input }) => beginTwoStep(ctx, input.password)),
  confirmTwoStep: own
    .input(z.object({ code: z.string().min(1, "is required") }))
    .mutation(({ ctx, input }) => confirmTwoStep(ctx, input.code)),
  renewBackupCodes: own.input(withPassword).mutation(({ ctx, input }) => renewBackupCodes(ctx, input.password)),
  turnOffTwoStep: own.input(withPassword).mutation(({ ctx, input }) => turnOffTwoStep(ctx, input.password)),
});
