import { timingSafeEqual } from "node:crypto";
import { createAuthMiddleware } from "better-auth/api";
import { setRequestCookie } from "better-auth/cookies";
import { makeSignature } from "better-auth/crypto";
import { signInKey, TWO_STEP_COLUMNS } from "@/server/core/install/ciphers";
import { reEncrypt } from "@/server/core/install/re-encrypt";
import type { Context } from "@/server/platform/context";
import { configuredKeys, readingKeys } from "@/server/platform/encryption";
import { hashSecret } from "@/server/platform/secrets";
import { sql } from "@/server/platform/sql";
import { cookieOf } from "./request";

/** Better Auth knows one key. While ours is being changed, what it is about to read is moved to that one first. */

export async function moveTwoStepToCurrentKey(ctx: Context, memberId: string): Promise<void> {
  if (readingKeys(ctx).length === 1) return;
  for (const column of TWO_STEP_COLUMNS) await reEncrypt(ctx, column, sql`"userId" = ${memberId}`);
}

const isSame = (a: string, b: string): boolean =>
  timingSafeEqual(Buffer.from(hashSecret(a)), Buffer.from(hashSecret(b)));

/** The cookie signed with the current key, if another key in the settings signed it. A retired key opens no sign-in. */
async function signedAgain(ctx: Context, cookie: string): Promise<string | null> {
  const [token = ""] = cookie.split(".");
  const signedWith = async (key?: string): Promise<string> =>
    `${token}.${await makeSignature(token, signInKey(ctx, key))}`;
  for (const key of configuredKeys(ctx.settings).slice(1))
    if (isSame(cookie, await signedWith(key))) return signedWith();
  return null;
}

/** A hook that keeps staff signed in, whichever copy of the app answers them. */
export function acceptCookiesOfOtherKeys(ctx: Context): ReturnType<typeof createAuthMiddleware> {
  return createAuthMiddleware(async ({ headers: given, context }) => {
    if (!given) return undefined;
    const headers = new Headers(given);
    for (const { name } of [context.authCookies.sessionToken, context.createAuthCookie("two_factor")]) {
      const cookie = await signedAgain(ctx, cookieOf(headers, name) ?? "");
      if (cookie) setRequestCookie(headers, name, cookie);
    }
    return { context: { headers } };
  });
}
