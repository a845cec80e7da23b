import { failed, type SendFailure, type SendResult } from "./send-result";

/** Failures that say nothing against the sender. */
const OF_THE_TEXT: Record<number, SendFailure> = {
  21211: "BAD_RECIPIENT",
  21217: "BAD_RECIPIENT",
  21265: "BAD_RECIPIENT",
  21266: "BAD_RECIPIENT",
  21408: "BAD_RECIPIENT",
  21610: "OPTED_OUT",
  21612: "BAD_RECIPIENT",
  21614: "BAD_RECIPIENT",
  21635: "BAD_RECIPIENT",
  30003: "BAD_RECIPIENT",
  30004: "BAD_RECIPIENT",
  30005: "BAD_RECIPIENT",
  30006: "BAD_RECIPIENT",
  30001: "UNAVAILABLE",
  30008: "UNAVAILABLE",
  30036: "UNAVAILABLE",
};

const CHECK_FROM = ["Twilio cannot send from the number", "Set TWILIO_FROM to a number of this account that can text."];

const OF_THE_SENDER: Record<number, string[]> = {
  20003: [
    "Twilio refused the login",
    "Check TWILIO_ACCOUNT_SID, the API key or auth token, and that the account is active.",
  ],
  21212: CHECK_FROM,
  21606: CHECK_FROM,
  21608: ["Twilio's trial account texts only verified numbers", "Upgrade the account."],
  21701: ["Twilio does not know the Messaging Service", "Check TWILIO_MESSAGING_SERVICE_SID."],
  30002: ["Twilio has suspended the account", "Check its balance, or ask Twilio."],
  30007: ["Twilio or a carrier filtered a text", "Check that the sender's A2P 10DLC campaign covers payment links."],
  30032: ["Twilio's toll-free sender is not verified", "Complete its toll-free verification."],
  30034: ["Twilio's sender is not registered, so US carriers drop its texts", "Register the number for A2P 10DLC."],
};

/** `code` is Twilio's error code, or else an HTTP status. One that is not known here is shown to admins. */
export function twilioFailure(code: number): SendResult & { status: "FAILED" } {
  const failure = OF_THE_TEXT[code];
  if (failure) return failed(failure, { code: String(code), cause: `Twilio could not deliver a text (${code}).` });
  const [cause = "Twilio refuses Tandem's texts", remedy = "Look the code up at twilio.com/docs/api/errors."] =
    OF_THE_SENDER[code] ?? [];
  return failed("REFUSED", { code: String(code), cause: `${cause} (${code}).`, remedy });
}
