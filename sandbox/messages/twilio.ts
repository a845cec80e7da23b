import { randomBytes } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { readForm } from "../http/body";
import type { Handler } from "../http/handler";
import { sendJson } from "../http/reply";
import type { SandboxOptions } from "../options";
import type { Behaviour } from "./behaviour";
import { renderAccount, renderNumbers, renderService, SENDER, serviceSidOf } from "./twilio-account";
import type { NewText, Texts } from "./texts";

type Account = Pick<SandboxOptions, "twilioAccountSid" | "twilioAuthToken">;
type Refusal = [code: number, message: string, status?: number];

const E164 = /^\+(1[2-9]\d{9}|[2-9]\d{6,14})$/;
const MAX_BODY_CHARACTERS = 1600;
const MAX_VALIDITY_SECONDS = 36_000;
const UNSUBSCRIBED: Refusal = [21610, "Attempt to send to unsubscribed recipient"];

/** Twilio's test numbers, each of which fails in its own way. */
const FAILING_TO: Record<string, Refusal> = {
  "+15005550001": [21211, "Invalid 'To' Phone Number: +15005550001"],
  "+15005550002": [21612, "Message cannot be sent with the current combination of 'To' and/or 'From' parameters"],
  "+15005550003": [21408, "Permission to send an SMS has not been enabled for the region indicated by the 'To' number"],
  "+15005550004": UNSUBSCRIBED,
  "+15005550009": [21614, "'To' number is not a valid mobile number"],
  "+15005551635": [21635, "'To' number cannot be a landline"],
};
const FAILING_FROM: Record<string, Refusal> = {
  "+15005550001": [21212, "Invalid From Number (caller ID)"],
  "+15005550007": [21606, "The 'From' phone number provided is not a valid message-capable Twilio phone number"],
  "+15005550008": [21611, "This 'From' number has exceeded the maximum number of queued messages", 429],
};

function readText(form: URLSearchParams): NewText {
  const serviceSid = form.get("MessagingServiceSid");
  return {
    to: form.get("To") ?? "",
    from: form.get("From") ?? (serviceSid ? SENDER : ""),
    body: form.get("Body") ?? "",
    serviceSid,
    validitySeconds: Number(form.get("ValidityPeriod") ?? MAX_VALIDITY_SECONDS),
    callbackUrl: form.get("StatusCallback"),
  };
}

function refuseOptions({ serviceSid, validitySeconds, callbackUrl }: NewText, account: Account): Refusal | null {
  if (serviceSid && serviceSid !== serviceSidOf(account.twilioAccountSid))
    return [21701, "The Messaging Service does not exist"];
  if (!Number.isInteger(validitySeconds) || validitySeconds < 1 || validitySeconds > MAX_VALIDITY_SECONDS)
    return [21626, "Invalid ValidityPeriod"];
  if (callbackUrl !== null && (!URL.canParse(callbackUrl) || new URL(callbackUrl).hostname.includes("_")))
    return [21609, "The StatusCallback URL is not a valid URL"];
  return null;
}

function refuseMessage({ to, from, body }: NewText): Refusal | null {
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

type Answer = Refusal | { status: number; body: object };

const found = (body: object): Answer => ({ status: 200, body });

/** Twilio's endpoints for sending and reading texts, for reading the account and its senders, and for making an API key. */
export function serveTwilio(account: Account, texts: Texts, behaviour: Behaviour): Handler {
  const passwords = new Map([[account.twilioAccountSid, account.twilioAuthToken]]);

  function isSignedIn({ headers }: IncomingMessage): boolean {
    return [...passwords].some((login) => headers.authorization === `Basic ${btoa(login.join(":"))}`);
  }

  /** A standard API key may do anything but manage the account. */
  function readAccount({ headers }: IncomingMessage): Answer {
    const isOwner = headers.authorization === `Basic ${btoa(`${account.twilioAccountSid}:${account.twilioAuthToken}`)}`;
    return isOwner ? found(renderAccount(account.twilioAccountSid, behaviour)) : [20003, "Authenticate", 401];
  }

  function send(text: NewText): Answer {
    if (behaviour.twilioTrial) return [21608, "The number is unverified. Trial accounts cannot send messages to it"];
    if (texts.stopped.has(text.to)) return UNSUBSCRIBED;
    return refuseOptions(text, account) ?? refuseMessage(text) ?? { status: 201, body: texts.accept(text) };
  }

  function list(query: URLSearchParams): Answer {
    const matching = texts.newestFirst.filter(({ to }) => to === (query.get("To") ?? to));
    return { status: 200, body: { messages: matching.slice(0, Number(query.get("PageSize") ?? 50)) } };
  }

  function makeKey(): Answer {
    const key = { sid: `SK${randomBytes(16).toString("hex")}`, secret: randomBytes(16).toString("hex") };
    passwords.set(key.sid, key.secret);
    return { status: 201, body: key };
  }

  async function answer(request: IncomingMessage, { pathname, searchParams }: URL): Promise<Answer> {
    if (!isSignedIn(request)) return [20003, "Authenticate", 401];
    const route = `${request.method} ${pathname.replace(`/2010-04-01/Accounts/${account.twilioAccountSid}`, "")}`;
    if (route === "POST /Messages.json") return send(readText(await readForm(request)));
    if (route === "GET /Messages.json") return list(searchParams);
    if (route === "GET .json") return readAccount(request);
    if (route === "GET /IncomingPhoneNumbers.json") return found(renderNumbers(searchParams.get("PhoneNumber") ?? ""));
    if (route === `GET /v1/Services/${serviceSidOf(account.twilioAccountSid)}`)
      return found(renderService(account.twilioAccountSid, behaviour));
    if (route === "POST /Keys.json") return makeKey();
    if (route.endsWith(" /Messages.json")) return [20004, "Method not allowed", 405];
    const text = texts.newestFirst.find(({ sid }) => route === `GET /Messages/${sid}.json`);
    return text ? { status: 200, body: text } : [20404, `The requested resource ${pathname} was not found`, 404];
  }

  return async (request, response, url) => {
    if (!/^\/(2010-04-01|v1\/Services)\//.test(url.pathname)) return false;
    const reply = await answer(request, url);
    if (Array.isArray(reply)) {
      const [code, message, status = 400] = reply;
      sendJson(response, status, { code, message, more_info: `https://www.twilio.com/docs/errors/${code}`, status });
    } else sendJson(response, reply.status, reply.body);
    return true;
  };
}
