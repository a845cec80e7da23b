import { prismaAdapter } from "better-auth/adapters/prisma";
import { betterAuth } from "better-auth/minimal";
import { twoFactor } from "better-auth/plugins/two-factor";
import { signInKey } from "@/server/core/install/ciphers";
import { type Context, perContext } from "@/server/platform/context";
import { configuredKeys } from "@/server/platform/encryption";
import { newId } from "@/server/platform/ids";
import { acceptCookiesOfOtherKeys } from "./key-change";
import { hashPassword, verifyPassword } from "./passwords";
import { PASSWORD_LENGTH } from "./policy";

/** However busy its owner is, a sign-in ends after a long shift. */
const SESSION_SECONDS = 12 * 60 * 60;

/**
 * Better Auth keeps passwords, cookies and TOTP. Its HTTP routes are not mounted: each call comes through this folder,
 * which adds the lock-out, the idle limit and the audit log.
 */
export const authOf = perContext("staff-auth", (ctx: Context) =>
  betterAuth({
    appName: "Tandem",
    baseURL: new URL(ctx.settings.baseUrl).origin,
    // It encrypts the TOTP secrets, which must outlive a change of the signing secret.
    secret: signInKey(ctx),
    hooks: configuredKeys(ctx.settings).length > 1 ? { before: acceptCookiesOfOtherKeys(ctx) } : {},
    database: prismaAdapter(ctx.db, { provider: "postgresql" }),
    telemetry: { enabled: false },
    logger: { disabled: true },
    rateLimit: { enabled: false },
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      password: { hash: hashPassword, verify: verifyPassword },
      minPasswordLength: PASSWORD_LENGTH.min,
      maxPasswordLength: PASSWORD_LENGTH.max,
    },
    user: { modelName: "staffMember" },
    account: { modelName: "staffCredential" },
    verification: { modelName: "staffVerification" },
    session: {
      modelName: "staffSession",
      expiresIn: SESSION_SECONDS,
      disableSessionRefresh: true,
      additionalFields: { lastActiveAt: { type: "date", input: false, defaultValue: () => ctx.clock.now() } },
    },
    advanced: {
      cookiePrefix: "tandem",
      useSecureCookies: ctx.settings.baseUrl.startsWith("https:"),
      database: { generateId: newId },
    },
    plugins: [twoFactor({ issuer: "Tandem", twoFactorTable: "staffTwoFactor", accountLockout: { enabled: false } })],
  }),
);

/** The code of a refusal by Better Auth, such as "INVALID_CODE". Any other error is thrown on. */
export function refusalCode(error: unknown): string {
  const { name, statusCode, body } = error as { name?: string; statusCode?: number; body?: { code?: string } };
  if (name !== "APIError" || !statusCode || statusCode >= 500) throw error;
  return body?.code ?? "REFUSED";
}
