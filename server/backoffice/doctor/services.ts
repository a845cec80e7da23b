import type { Merchant } from "@/prisma/generated/client";
import { inspectMailServer } from "@/server/outside/messages/inspect-mail";
import { inspectTwilio } from "@/server/outside/messages/inspect-twilio";
import { requestCasi } from "@/server/outside/telephony/casi";
import { isOutage } from "@/server/outside/telephony/casi-replies";
import type { Context } from "@/server/platform/context";
import { namesOf, offering } from "./merchants";
import { fail, ok, skip, type Verdict, warn } from "./verdict";

/** Inspecting a line changes nothing, and this one is no agent's. */
const NOBODYS_LINE = "tandem-doctor";

function notSet(setting: string, users: Merchant[]): Verdict {
  if (users.length === 0) return skip(`${setting} is not set.`);
  return warn(
    `${setting} is not set, though it is needed by ${namesOf(users)}.`,
    "Set it and its companions (docs/settings.md), or turn the feature off in the merchant’s settings.",
  );
}

export async function checkSmtp({ settings: { mail } }: Context, merchants: Merchant[]): Promise<Verdict> {
  if (!mail) {
    const linking = offering(merchants, "EMAIL");
    return notSet(
      "SMTP_URL",
      merchants.filter((merchant) => merchant.emailReceipts || linking.includes(merchant)),
    );
  }
  const trouble = await inspectMailServer(mail);
  if (trouble) return fail(trouble.cause, trouble.remedy ?? "Check SMTP_URL.");
  const { host, username } = new URL(mail.url);
  return ok(`${host} takes the connection${username ? " and the login" : ", with no login"}. Nothing was sent.`);
}

export async function checkTwilio(
  { settings: { twilio } }: Context,
  merchants: Merchant[],
): Promise<Verdict | Verdict[]> {
  if (!twilio) return notSet("TWILIO_ACCOUNT_SID", offering(merchants, "TEXT"));
  const troubles = await inspectTwilio(twilio);
  if (troubles.length === 0)
    return ok("Twilio accepts the login, and finds no fault with the sender. Nothing was sent.");
  return troubles.map(({ cause, remedy, isCertain }) => (isCertain ? fail : warn)(cause, remedy));
}

export async function checkCasi(ctx: Context, merchants: Merchant[]): Promise<Verdict> {
  if (!ctx.settings.casi) return notSet("CASI_URL", offering(merchants, "TELEPHONIC_ENTRY"));
  const { status, reply } = await requestCasi(ctx, "inspect", NOBODYS_LINE);
  const answer = status === null ? "no reply" : `HTTP ${status}`;
  if (reply.kind === "unauthorized")
    return fail(`CASI rejects the token (${answer}).`, "Set CASI_TOKEN to a current token for CASI_URL.");
  if (reply.kind === "refused")
    return fail(
      `CASI refuses the request (${answer}).`,
      "Check CASI_URL, which ends before /inspect, and CASI_UPSTREAM_ENV.",
    );
  if (isOutage(reply))
    return fail(`CASI did not answer as it should (${answer}).`, "Check CASI_URL, and that this machine can reach it.");
  return ok("CASI answers, and accepts the token.");
}
