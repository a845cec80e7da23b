import type { Context } from "@/server/platform/context";
import { invalidField, Problem } from "@/server/platform/problems";
import { auditOwnAction } from "./audit";
import { authOf, refusalCode } from "./auth";
import type { Access } from "./authorize";
import { NO_INVITATION } from "./invitations";
import { moveTwoStepToCurrentKey } from "./key-change";
import { accountCounter, giveTryBack, takeTry } from "./lock-out";
import { LOCK_MINUTES } from "./policy";
import { copyCookies } from "./request";
import { verifyOnce } from "./used-codes";

/** A call about a member's own account. Better Auth reads the session's cookie, and may replace it. */
export interface OwnCall extends Access {
  app: Context;
  request: Request;
  replyHeaders: Headers;
}

type Api = ReturnType<typeof authOf>["api"];
type Step<T> = (
  api: Api,
  options: { headers: Headers; returnHeaders: true },
) => Promise<{ headers: Headers; response: T } | string>;

const REFUSALS: Record<string, () => Problem> = {
  INVALID_PASSWORD: () => invalidField("/password", "That is not your current password"),
  INVALID_CODE: () => invalidField("/code", "That code is not right. Try the one that your app shows now"),
  USED_CODE: () => invalidField("/code", "That code has been used. Wait for the next one"),
  TOTP_ALREADY_ENABLED: () => new Problem("wrong-state", "Two-step sign-in is already on. Reload the page"),
};

/**
 * Runs a Better Auth call that checks a password or code. A wrong one counts towards the lock-out, as it does at
 * sign-in.
 */
async function withLockOut<T>({ app, staff, request, replyHeaders }: OwnCall, step: Step<T>): Promise<T> {
  if ((await takeTry(app, [accountCounter(staff.email)])) === null)
    throw new Problem(
      "rate-limited",
      `Too many wrong tries. Wait ${LOCK_MINUTES} minutes, or ask a manager or an admin to unlock you`,
    );
  await moveTwoStepToCurrentKey(app, staff.id);
  const reply = await step(authOf(app).api, { headers: request.headers, returnHeaders: true }).catch(refusalCode);
  if (typeof reply === "string")
    throw REFUSALS[reply]?.() ?? new Problem("wrong-state", "Your account has changed. Reload the page");
  await giveTryBack(app, [accountCounter(staff.email)]);
  copyCookies(reply.headers, replyHeaders);
  return reply.response;
}

function audit({ app, staff, request }: OwnCall, action: string): Promise<void> {
  return auditOwnAction(app, staff, request.headers, action);
}

export async function changePassword(call: OwnCall, currentPassword: string, newPassword: string): Promise<void> {
  const body = { currentPassword, newPassword, revokeOtherSessions: true };
  await withLockOut(call, (api, options) => api.changePassword({ ...options, body }));
  await call.app.db.staffMember.update({ where: { id: call.staff.id }, data: NO_INVITATION });
  await audit(call, "staff.password_changed");
}

/** Nothing changes until `confirmTwoStep` shows that the app has the secret. */
export async function beginTwoStep(
  call: OwnCall,
  password: string,
): Promise<{ totpUri: string; backupCodes: string[] }> {
  const begun = await withLockOut(call, (api, options) => api.enableTwoFactor({ ...options, body: { password } }));
  if (begun.method !== "totp") throw new Error("Better Auth began another method than TOTP");
  return { totpUri: begun.totpURI, backupCodes: begun.backupCodes };
}

export async function confirmTwoStep(call: OwnCall, typed: string): Promise<void> {
  if (call.staff.hasTwoStep) throw new Problem("wrong-state", "Two-step sign-in is already on. Reload the page");
  const { staffSession } = call.app.db;
  const earlier = await staffSession.findMany({ where: { userId: call.staff.id }, select: { id: true } });
  const code = typed.replace(/\s/g, "");
  await withLockOut(call, (api, options) =>
    verifyOnce(call.app, call.staff.id, code, () => api.verifyTOTP({ ...options, body: { code } }).catch(refusalCode)),
  );
  // This browser has been given a new session. Any other was opened by the password alone.
  await staffSession.deleteMany({ where: { id: { in: earlier.map(({ id }) => id) } } });
  await audit(call, "staff.two_step_turned_on");
}

export async function renewBackupCodes(call: OwnCall, password: string): Promise<{ backupCodes: string[] }> {
  const { backupCodes } = await withLockOut(call, (api, options) =>
    api.generateBackupCodes({ ...options, body: { password } }),
  );
  await audit(call, "staff.backup_codes_replaced");
  return { backupCodes };
}

/**
 * For a move to a new phone. Outside the sandbox, the account can then do nothing but set two-step sign-in up again.
 */
export async function turnOffTwoStep(call: OwnCall, password: string): Promise<void> {
  await withLockOut(call, (api, options) => api.disableTwoFactor({ ...options, body: { password } }));
  await audit(call, "staff.two_step_turned_off");
}
