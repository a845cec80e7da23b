import type { Behaviour } from "./behaviour";

/** What Twilio shows of the account and its senders. */

const UNREGISTERED_SENDER = 30_034;

/** The one number in the Messaging Service's pool. */
export const SENDER = "+15005550006";

/** Twilio's test numbers for a sender that works, and for one that cannot text. */
const NUMBERS = [
  { phone_number: SENDER, capabilities: { voice: true, sms: true, mms: true } },
  { phone_number: "+15005550007", capabilities: { voice: true, sms: false, mms: false } },
];

export const serviceSidOf = (accountSid: string): string => `MG${accountSid.slice(2)}`;

export function renderAccount(sid: string, { twilioTrial }: Behaviour): object {
  return { sid, friendly_name: "Sandbox", status: "active", type: twilioTrial ? "Trial" : "Full" };
}

/** The filter matches any part of a number. */
export function renderNumbers(filter: string): object {
  return { incoming_phone_numbers: NUMBERS.filter(({ phone_number }) => phone_number.includes(filter)) };
}

export function renderService(accountSid: string, { textError }: Behaviour): object {
  return {
    sid: serviceSidOf(accountSid),
    account_sid: accountSid,
    friendly_name: "Sandbox",
    us_app_to_person_registered: textError !== UNREGISTERED_SENDER,
  };
}
