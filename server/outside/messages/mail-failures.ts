import { connectionError } from "./connection-errors";
import { failed, type SendResult } from "./send-result";

interface MailError {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

const CHECK_SERVER = "Check the host and port in SMTP_URL, and that the server is up.";
const CHECK_TLS =
  "Use smtps:// for port 465 and smtp:// for 587, with the host that its certificate names. " +
  "To send a password without TLS, list the host in TANDEM_CLEARTEXT_HOSTS.";
const CHECK_RELAY = "Have the mail server relay for this host or login, and for the address in MAIL_FROM.";

/** A relay refuses at the same step as a bad address does, so only the reply tells them apart (RFC 3463). */
function blamesRecipient({ command, response = "", responseCode }: MailError, status: string): boolean {
  if (command !== "RCPT TO") return status.startsWith("5.1.1");
  const words = response.replace(/\S+@\S+/g, "");
  if (/\b(relaying|to relay|relay (access|not|denied)|sender|authenticat\w+)\b/i.test(words)) return false;
  if (status) return !/^5\.(7\.|1\.[78]$)/.test(status);
  return responseCode !== 554 && responseCode !== 530;
}

function refusal(error: MailError, responseCode: number): SendResult {
  const status = /^\d{3}[ -]#?([45]\.\d{1,3}\.\d{1,3})/.exec(error.response ?? "")?.[1] ?? "";
  const code = `${responseCode} ${status}`.trim();
  const isFinal = responseCode >= 500;
  if (blamesRecipient(error, status))
    return failed(isFinal ? "BAD_RECIPIENT" : "UNAVAILABLE", {
      code,
      cause: `The mail server did not take the address (${code}).`,
    });
  if (!isFinal)
    return failed("UNAVAILABLE", {
      code,
      cause: `The mail server is putting e-mails off (${code}).`,
      remedy: "See its log, and its limits on sending.",
    });
  if (error.code === "EAUTH" || responseCode === 530)
    return failed("REFUSED", {
      code,
      cause: `The mail server refused the login (${code}).`,
      remedy: "Check the user name and password in SMTP_URL.",
    });
  return failed("REFUSED", {
    code,
    cause: `The mail server refuses to send Tandem's e-mails (${code}).`,
    remedy: CHECK_RELAY,
  });
}

/** Once the server has begun to take the message, only its own reply to that proves that nothing was delivered. */
export function mailFailure(thrown: unknown, isHandedOver: boolean): SendResult {
  const error = Object(thrown) as MailError;
  const { code = "ESOCKET", responseCode, command } = error;
  if (isHandedOver && !(responseCode && command === "DATA"))
    return { status: "UNKNOWN", code, cause: "The mail server was given an e-mail, and did not answer." };
  if (responseCode && code !== "ETLS") return refusal(error, responseCode);
  const lost = code === "ECONNECTION" || code === "ESOCKET" ? "closed the connection" : "did not answer in time";
  const found = connectionError(thrown) ?? { code, cause: lost };
  const isTls = found.code === "ETLS" || found.code === "CERTIFICATE";
  const trouble = {
    code: found.code,
    cause: `The mail server ${found.cause}.`,
    remedy: isTls ? CHECK_TLS : CHECK_SERVER,
  };
  return failed(isTls ? "REFUSED" : "UNAVAILABLE", trouble);
}
