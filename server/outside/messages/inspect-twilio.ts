import type { TwilioSettings } from "@/server/platform/message-settings";
import { connectionError } from "./connection-errors";
import { twilioFailure } from "./twilio-failures";
import { callTwilio, fetchTwilio } from "./twilio-request";

/** Reads that show whether Twilio would send a text. They send none, and fetch nobody's. */

export interface TwilioTrouble {
  cause: string;
  remedy: string;
  /** False if texts may go out all the same. */
  isCertain: boolean;
}

const WRONG_LOGIN = 20_003;
const TEST_CREDENTIALS = 20_008;
const TRIAL_ACCOUNT = 21_608;
const NOT_OUR_NUMBER = 21_606;
const NO_SUCH_SERVICE = 21_701;
const SUSPENDED = 30_002;
/** One of Twilio's test numbers, to which no real text goes. */
const NOBODY = "+15005550006";

const certain = (cause: string, remedy: string): TwilioTrouble => ({ cause, remedy, isCertain: true });
const possible = (cause: string, remedy: string): TwilioTrouble => ({ cause, remedy, isCertain: false });

/** In the words that a text refused with this code would raise. */
function asIfSent(code: number): TwilioTrouble {
  const { cause, remedy = "" } = twilioFailure(code);
  return certain(cause, remedy);
}

/** `judge` gets the body of a 200. A 401 that is not about the login means a restricted key, which may still send. */
async function read<Body>(
  what: string,
  request: Promise<Response>,
  judge: (body: Partial<Body>) => TwilioTrouble | null,
  { notFound = asIfSent(WRONG_LOGIN), rejected = asIfSent(WRONG_LOGIN) } = {},
): Promise<TwilioTrouble | null> {
  const reach = "Check TWILIO_API_URL, and that this machine can reach Twilio.";
  try {
    const reply = await request;
    const body: Partial<Body> & { code?: number } = await reply.json().then(Object, () => null);
    if (reply.ok && body) return judge(body);
    if (body?.code === WRONG_LOGIN) return rejected;
    if (body?.code === TEST_CREDENTIALS)
      return certain("These are Twilio's test credentials, which send nothing.", "Use the live ones.");
    if (reply.status === 401 || reply.status === 403)
      return possible(`Twilio's API key may not read ${what}.`, "Allow that, or look in Twilio's console.");
    if (reply.status === 404 && body) return notFound;
    return certain(`Twilio did not answer as it should (HTTP ${reply.status}).`, reach);
  } catch (error) {
    return certain(`Twilio ${connectionError(error)?.cause ?? "did not answer"}.`, reach);
  }
}

/** A standard API key may not read the account, so this takes the auth token, and proves that too. */
function readAccount(twilio: TwilioSettings, authToken: string): Promise<TwilioTrouble | null> {
  const asAccount = { ...twilio, login: { user: twilio.accountSid, password: authToken } };
  return read<{ status: string; type: string }>(
    "the account",
    callTwilio(asAccount, ".json"),
    ({ status, type }) => {
      if (status !== "active") return asIfSent(SUSPENDED);
      return type === "Trial" ? asIfSent(TRIAL_ACCOUNT) : null;
    },
    { rejected: certain("Twilio refused the auth token, which signs its callbacks.", "Check TWILIO_AUTH_TOKEN.") },
  );
}

function readNumber(twilio: TwilioSettings, from: string): Promise<TwilioTrouble | null> {
  return read<{ incoming_phone_numbers: { phone_number: string; capabilities?: { sms?: boolean } }[] }>(
    "phone numbers",
    callTwilio(twilio, `/IncomingPhoneNumbers.json?${new URLSearchParams({ PhoneNumber: from })}`),
    // The filter also matches a part of a number.
    ({ incoming_phone_numbers: numbers = [] }) =>
      numbers.some(({ phone_number, capabilities }) => phone_number === from && capabilities?.sms)
        ? null
        : asIfSent(NOT_OUR_NUMBER),
  );
}

function readService(twilio: TwilioSettings, sid: string): Promise<TwilioTrouble | null> {
  // Twilio serves this from a host of its own. A stand-in serves everything from one.
  const origin = twilio.apiUrl.replace(/^https:\/\/api\.(?=([\w-]+\.)*twilio\.com$)/, "https://messaging.");
  return read<{ us_app_to_person_registered: boolean }>(
    "the Messaging Service",
    fetchTwilio(twilio, `${origin}/v1/Services/${sid}`),
    ({ us_app_to_person_registered: isRegistered }) =>
      isRegistered
        ? null
        : possible(
            "Twilio's Messaging Service has no A2P 10DLC campaign, so US carriers drop texts from its local numbers.",
            "Register one, unless its senders are verified toll-free numbers or short codes.",
          ),
    { notFound: asIfSent(NO_SUCH_SERVICE) },
  );
}

/** Never rejects. */
export async function inspectTwilio(twilio: TwilioSettings): Promise<TwilioTrouble[]> {
  const { authToken, from, messagingServiceSid } = twilio;
  const query = new URLSearchParams({ To: NOBODY, PageSize: "1" });
  const login = await read("texts", callTwilio(twilio, `/Messages.json?${query}`), () => null);
  if (login?.isCertain) return [login];
  const others = await Promise.all([
    authToken ? readAccount(twilio, authToken) : null,
    // Short codes and names are in no list of numbers.
    from && /\d{7}/.test(from.replace(/\D/g, "")) ? readNumber(twilio, `+${from.replace(/\D/g, "")}`) : null,
    messagingServiceSid ? readService(twilio, messagingServiceSid) : null,
  ]);
  return [login, ...others].filter((trouble) => trouble !== null);
}
