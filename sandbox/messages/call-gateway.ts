import { createHmac } from "node:crypto";
import type { SandboxOptions } from "../options";

const TIMEOUT_MS = 15_000;

/** Posts a form as Twilio does, signed with the auth token. A call that fails is not repeated. */
export async function callGateway(options: SandboxOptions, url: string, fields: Record<string, string>): Promise<void> {
  // The sandbox calls nothing but the gateway beside it, whose public address may be anywhere.
  if (!["localhost", "127.0.0.1", new URL(options.eventsUrl).hostname].includes(new URL(url).hostname)) return;
  const body = new URLSearchParams({ AccountSid: options.twilioAccountSid, ...fields });
  body.sort();
  const signed = url + [...body].flat().join("");
  const headers = { "X-Twilio-Signature": createHmac("sha1", options.twilioAuthToken).update(signed).digest("base64") };
  await fetch(url, { method: "POST", headers, body, redirect: "manual", signal: AbortSignal.timeout(TIMEOUT_MS) })
    .then((reply) => reply.arrayBuffer())
    .catch(() => undefined);
}
