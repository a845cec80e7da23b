import { initTRPC } from "@trpc/server";
import type { Context } from "@/server/platform/context";
import { type Allowance, spendAllowance } from "@/server/staff/allowances";
import { authorize, noteActivity } from "@/server/staff/authorize";
import { requireMayMoveMoney } from "@/server/staff/inactive-merchant";
import { MANAGERS, READERS, type Roles } from "@/server/staff/roles";
import { explain, translateErrors } from "../errors";

export interface StaffRequest {
  app: Context;
  request: Request;
  replyHeaders: Headers;
}

/** Who may call a procedure, and how. */
export interface AccessRule {
  roles?: Roles;
  /** A mutation that a timer sends, which must not keep its user signed in. */
  background?: boolean;
  /** Open to someone who has yet to set up the two-step sign-in that is required of them. */
  beforeTwoStep?: boolean;
  /** It can lead to a call that moves money, so an inactive merchant's staff are refused. */
  movesMoney?: boolean;
  /** Each call counts against this allowance of the caller's merchant. */
  allowance?: Allowance;
}

const t = initTRPC
  .context<StaffRequest>()
  .meta<AccessRule>()
  .create({
    errorFormatter({ shape, error }) {
      const { message, ...details } = explain(error);
      return {
        code: shape.code,
        message,
        data: { code: shape.data.code, httpStatus: shape.data.httpStatus, ...details },
      };
    },
  });

const guarded = t.procedure
  .use(({ ctx, path, next }) => translateErrors(ctx.app, path, next()))
  .use(async ({ ctx, meta, type, next }) => {
    const access = await authorize(ctx.app, ctx.request, meta?.roles ?? [], meta);
    if (meta?.movesMoney) await requireMayMoveMoney(ctx.app, access.staff);
    if (meta?.allowance) await spendAllowance(ctx.app, access.staff, meta.allowance);
    const isActivity = type === "mutation" && !meta?.background;
    return next({ ctx: isActivity ? await noteActivity(ctx.app, access) : access });
  });

export const router = t.router;

/** The only way to make a staff procedure, so that none is without its rule. */
export function staffProcedure(roles: Roles): typeof guarded {
  return guarded.meta({ roles });
}

export const readerProcedure = staffProcedure(READERS);
export const managerProcedure = staffProcedure(MANAGERS);
export const moneyProcedure = managerProcedure.meta({ movesMoney: true });
