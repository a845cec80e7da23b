import type { StaffMember } from "@/prisma/generated/client";
import { addMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { auditOwnAction } from "./audit";
import { authOf, refusalCode } from "./auth";
import { IDLE_MS } from "./authorize";
import { emailAddress } from "./fields";
import { moveTwoStepToCurrentKey } from "./key-change";
import { knownBrowserCookie } from "./known-browser";
import { accountCounter, giveTryBack, isAtLimit, passwordCounters, resetCounter, takeTry } from "./lock-out";
import { signOutEverywhere } from "./passwords";
import { cookieOf } from "./request";
import type { Role } from "./roles";
import { verifyOnce } from "./used-codes";

export type SignInRefusal = "wrong-password" | "wrong-code" | "used-code" | "locked" | "disabled" | "start-again";

/** `cookies` holds the Set-Cookie headers to pass on. */
export type SignInStep =
  | { outcome: "signed-in"; role: Role; cookies: Headers }
  | { outcome: "needs-code"; cookies: Headers }
  | { outcome: "refused"; reason: SignInRefusal };

const refused = (reason: SignInRefusal): SignInStep => ({ outcome: "refused", reason });

async function fail(
  ctx: Context,
  member: StaffMember | null,
  headers: Headers,
  triesLeft: number,
  reason: SignInRefusal,
): Promise<SignInStep> {
  if (member) await auditOwnAction(ctx, member, headers, triesLeft > 0 ? "staff.sign_in_failed" : "staff.locked_out");
  return refused(triesLeft > 0 ? reason : "locked");
}

async function succeed(ctx: Context, member: StaffMember, headers: Headers, cookies: Headers): Promise<SignInStep> {
  const now = ctx.clock.now();
  await resetCounter(ctx, accountCounter(member.email));
  cookies.append("Set-Cookie", knownBrowserCookie(ctx, member.email));
  await ctx.db.staffSession.deleteMany({ where: { userId: member.id, lastActiveAt: { lt: addMs(now, -IDLE_MS) } } });
  await ctx.db.staffMember.update({ where: { id: member.id }, data: { lastSignInAt: now } });
  await auditOwnAction(ctx, member, headers, "staff.signed_in");
  return { outcome: "signed-in", role: member.role, cookies };
}

export async function signInWithPassword(
  ctx: Context,
  headers: Headers,
  typedEmail: string,
  password: string,
): Promise<SignInStep> {
  const email = emailAddress.safeParse(typedEmail).data;
  if (!email) return refused("wrong-password");
  if (await isAtLimit(ctx, accountCounter(email))) return refused("locked");
  const counters = passwordCounters(ctx, headers, email);
  const triesLeft = await takeTry(ctx, counters);
  if (triesLeft === null) return refused("locked");
  const reply = await authOf(ctx)
    .api.signInEmail({ body: { email, password }, headers, returnHeaders: true })
    .catch(refusalCode);
  const member = await ctx.db.staffMember.findUnique({ where: { email } });
  if (typeof reply === "string" || !member) return fail(ctx, member, headers, triesLeft, "wrong-password");
  await resetCounter(ctx, counters[0]);
  await giveTryBack(ctx, counters);
  if (member.disabledAt) {
    await signOutEverywhere(ctx.db, member.id);
    return refused("disabled");
  }
  if (!("twoFactorRedirect" in reply.response)) return succeed(ctx, member, headers, reply.headers);
  return { outcome: "needs-code", cookies: reply.headers };
}

/** Whose password this browser has given, and the cookie that proves it. Better Auth checks that cookie's signature. */
export async function awaitingCode(
  ctx: Context,
  headers: Headers,
): Promise<{ member: StaffMember; cookie: string } | null> {
  const { createAuthCookie, internalAdapter } = await authOf(ctx).$context;
  const { name } = createAuthCookie("two_factor");
  const value = cookieOf(headers, name) ?? "";
  const identifier = /^2fa-[\w-]{20}(?=\.)/.exec(value)?.[0];
  const challenge = identifier && (await internalAdapter.findVerificationValue(identifier));
  const member =
    challenge && (await ctx.db.staffMember.findUnique({ where: { id: challenge.value, disabledAt: null } }));
  return member ? { member, cookie: `${name}=${encodeURIComponent(value)}` } : null;
}

/** Takes the six digits of an authenticator app, or a backup code. */
export async function signInWithCode(ctx: Context, headers: Headers, typed: string): Promise<SignInStep> {
  const awaiting = await awaitingCode(ctx, headers);
  if (!awaiting) return refused("start-again");
  const { member, cookie } = awaiting;
  const triesLeft = await takeTry(ctx, [accountCounter(member.email)]);
  if (triesLeft === null) return refused("locked");
  const code = typed.replace(/\s/g, "");
  const isFromApp = /^\d{6}$/.test(code);
  await moveTwoStepToCurrentKey(ctx, member.id);
  const { api } = authOf(ctx);
  // With a session's cookie beside it, Better Auth would check the code against that session's owner.
  const call = { body: { code }, headers: new Headers({ cookie }), returnHeaders: true } as const;
  const reply = isFromApp
    ? await verifyOnce(ctx, member.id, code, () => api.verifyTOTP(call).catch(refusalCode))
    : await api.verifyBackupCode(call).catch(refusalCode);
  if (reply === "USED_CODE") return fail(ctx, member, headers, triesLeft, "used-code");
  if (typeof reply === "string")
    return fail(ctx, member, headers, triesLeft, /^INVALID_(BACKUP_)?CODE$/.test(reply) ? "wrong-code" : "start-again");
  return succeed(ctx, member, headers, reply.headers);
}
