import { trimPasted } from "./pasted-text";

export const MAX_EMAIL_LENGTH = 254;

// None of these characters can name a second recipient or begin another header.
const MAILBOX = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~.-]+$/u;
const DOMAIN = /^(?:[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*\.)+\p{L}[\p{L}\p{M}\p{N}-]+$/u;

/** The address, or null if no mail can be sent to it. Any alphabet will do, and letter case is kept. */
export function readEmailAddress(typed: string): string | null {
  const address = trimPasted(typed)
    .replace(/^<(.*)>$/, "$1")
    .replace(/^mailto:/i, "")
    // A phone's keyboard curls the apostrophe of o'brien.
    .replaceAll("’", "'");
  const [mailbox = "", domain = "", extra] = address.split("@");
  const isAddress =
    address.length <= MAX_EMAIL_LENGTH && extra === undefined && MAILBOX.test(mailbox) && DOMAIN.test(domain);
  return isAddress ? address : null;
}
