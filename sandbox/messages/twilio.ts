import { randomBytes } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { readForm } from "../http/body";
import type { Handler } from "../http/handler";
import { sendJson } from "../http/reply";
import type { SandboxOptions } from "../options";
import type { Inbox } from "./inbox";

type Account = Pick<SandboxOptions, "twilioAccountSid" | "twilioAuthToken">;
type Refusal = [code: number, message: string, status?: number];

const E164 = /^\+(1[2-9]\d{9}|[2-9]\d{6,14})$/;
const MAX_BODY_CHARACTERS = 1600;

/** Twilio's test numbers, each of which fails in its own way. */
const FAILING_TO: Record<string, Refusal> = {
  "+15005550001": [21211, "Invalid 'To' Phone Number: +15005550001"],
  "+15005550002": [21612, "Message cannot be sent with the current combination of 'To' and/or 'From' parameters"],
  "+15005550003": [21408, "Permission to send an SMS has not been enabled for the region indicated by the 'To' number"],
  "+15005550004": [21610, "Attempt to send to unsubscribed recipient"],
  "+15005550009": [21614, "'To' number is not a valid mobile number"],
};
const FAILING_FROM: Record<string, Refusal> = {
  "+15005550001": [21212, "Invalid From Number (caller ID)"],
  "+15005550007": [21606, "The 'From' phone number provided is not a valid message-capable Twilio phone number"],
  "+15005550008": [21611, "This 'From' number has exceeded the maximum number of queued messages", 429],
};

function refuseCaller(request: IncomingMessage, url: URL, account: Account): Refusal | null {
  const credentials = Buffer.from(`${account.twilioAccountSid}:${account.twilioAuthToken}`).toString("base64");
  if (request.headers.authorization !== `Basic ${credentials}`) return [20003, "Authenticate", 401];
  if (url.pathname !== `/2010-04-01/Accounts/${account.twilioAccountSid}/Messages.json`)
    return [20404, `The requested resource ${url.pathname} was not found`, 404];
  return request.method === "POST" ? null : [20004, "Method not allowed", 405];
}

function refuseMessage(to: string, from: string, body: string): Refusal | null {
  if (!to) return [21604, "A 'To' phone number is required."];
  if (!from) return [21603, "A 'From' or 'MessagingServiceSid' parameter is required to send a message."];
  if (!body) return [21602, "Message body is required."];
  if (!E164.test(to)) return [21211, `Invalid 'To' Phone Number: ${to}`];
  if (!E164.test(from)) return [21212, "Invalid From Number (caller ID)"];
  if (to === from) return [21266, "'To' and 'From' number cannot be the same"];
  if (body.length > MAX_BODY_CHARACTERS)
    return [21617, "The concatenated message body exceeds the 1600 character limit."];
  return FAILING_FROM[from] ?? FAILING_TO[to] ?? null;
}

function queuedMessage(accountSid: string, fields: { to: string; from: string; body: string }): object {
  const sid = `SM${randomBytes(16).toString("hex")}`;
  const now = new Date().toUTCString().replace("GMT", "+0000");
  return {
    ...fields,
    sid,
    account_sid: accountSid,
    api_version: "2010-04-01",
    direction: "outbound-api",
    status: "queued",
    date_created: now,
    date_updated: now,
    date_sent: null,
    error_code: null,
    error_message: null,
    uri: `/2010-04-01/Accounts/${accountSid}/Messages/${sid}.json`,
  };
}

/** Twilio's endpoint for sending a text. */
export function serveTwilio(account: Account, inbox: Inbox): Handler {
  return async (request, response, url) => {
    if (!url.pathname.startsWith("/2010-04-01/")) return false;
    const form = await readForm(request);
    const [to = "", from = "", body = ""] = ["To", "From", "Body"].map((name) => form.get(name) ?? "");
    const refusal = refuseCaller(request, url, account) ?? refuseMessage(to, from, body);
    if (refusal) {
      const [code, message, status = 400] = refusal;
      sendJson(response, status, { code, message, more_info: `https://www.twilio.com/docs/errors/${code}`, status });
    } else {
      inbox.add({ channel: "TEXT", from, to, subject: null, text: body });
      sendJson(response, 201, queuedMessage(account.twilioAccountSid, { to, from, body }));
    }
    return true;
  };
}
