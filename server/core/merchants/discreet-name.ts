import type { Merchant } from "./merchants";

/** A name can say what a merchant treats. This is the one for any message, and for a page that a stranger may have opened. */
export function discreetNameOf({ name, reminderName }: Merchant): string {
  return (reminderName ?? name).replace(/\s+/g, " ");
}
