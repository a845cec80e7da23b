import type { ReadFault } from "@/server/outside/processor/account-setup";
import { fail, type Verdict, warn } from "./verdict";

/** Payments need none of the permissions that only the checks use, so the lack of one is a warning. */
export function couldNotRead(what: string, fault: ReadFault, permission = "Read access to it"): Verdict {
  switch (fault.kind) {
    case "KEY_REJECTED":
      return fail("Stripe rejects the secret key.", "Set STRIPE_SECRET_KEY to a current key from Stripe’s dashboard.");
    case "NOT_PERMITTED":
      return warn(
        `The secret key may not read ${what}.`,
        `Give the key ${permission}${fault.permission ? ` (${fault.permission})` : ""}, or look in Stripe’s dashboard.`,
      );
    case "NOT_FOUND":
      return fail(`Stripe refused to read ${what}.`, "Check STRIPE_API_URL, which is best left unset.");
    case "NO_ANSWER":
      return fail(
        `Stripe did not answer when asked for ${what} (${fault.detail}).`,
        "Check that this machine can reach Stripe’s API, and status.stripe.com. Then check again.",
      );
  }
}
