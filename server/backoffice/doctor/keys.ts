import { inspectAccount } from "@/server/core/install/account-check";
import { inspectEncryptionKey, MISSING_KEY, PARTLY_WRONG_KEY, WRONG_KEY } from "@/server/core/install/key-check";
import type { Context } from "@/server/platform/context";
import { configuredKeys } from "@/server/platform/encryption";
import type { Settings } from "@/server/platform/settings";
import { isLiveKey } from "@/server/platform/stripe-keys";
import { couldNotRead } from "./read-fault";
import { fail, listed, ok, type Verdict, warn } from "./verdict";

const SAME_PAGE = "Copy STRIPE_SECRET_KEY and STRIPE_PUBLISHABLE_KEY from the same page of Stripe’s dashboard.";

export async function checkSecretKey(ctx: Context): Promise<Verdict> {
  const { fault } = await ctx.processor.inspect.greet();
  return fault ? couldNotRead("its events", fault) : ok("Stripe accepts it.");
}

export async function checkPublishableKey(ctx: Context): Promise<Verdict> {
  const reading = await ctx.processor.inspect.publishableKey();
  if (reading.fault?.kind === "KEY_REJECTED") return fail("Stripe rejects it, so no card can be typed.", SAME_PAGE);
  if (reading.fault) return couldNotRead("a payment", reading.fault);
  const { isSameAccount } = reading.value;
  if (isSameAccount === false) return fail("It is of another account or mode than the secret key.", SAME_PAGE);
  return ok(
    isSameAccount
      ? "Stripe accepts it, and it is of the secret key’s account."
      : "Stripe accepts it. Its account can be compared with the secret key’s after the first payment.",
  );
}

/** Keys of two modes never get this far, since they are not valid settings. */
export function checkMode({ sandboxUrl, stripe }: Settings): Verdict {
  if (sandboxUrl) return ok("The sandbox stands in for Stripe, so no real money moves.");
  if (isLiveKey(stripe.secretKey)) return ok("Both keys are live keys.");
  return warn("Both keys are test keys, so no real money moves.", "To go live, set live keys and use a new database.");
}

/** The start's own messages are a cause and then a remedy. */
function split(message: string): [detail: string, remedy: string] {
  const end = message.indexOf(". ") + 1;
  return [message.slice(0, end), message.slice(end + 1)];
}

export async function checkEncryptionKey(ctx: Context): Promise<Verdict> {
  const fit = await inspectEncryptionKey(ctx);
  switch (fit) {
    case "WRONG":
      return fail(...split(WRONG_KEY));
    case "MISSING":
      return fail(...split(MISSING_KEY));
    case "PARTLY":
      return warn(...split(PARTLY_WRONG_KEY));
    case "FITS":
    case "UNRECORDED":
      return configuredKeys(ctx.settings).length > 1
        ? warn("It fits this database, and is being changed.", "Finish the steps in docs/keys.md.")
        : ok("It fits this database.");
  }
}

export async function checkStripeData(ctx: Context): Promise<Verdict> {
  const fit = await inspectAccount(ctx);
  if (fit.kind === "WRONG") return fail(...split(fit.message));
  if (fit.kind === "NO_ANSWER") return couldNotRead("this database’s data", { kind: "NO_ANSWER", detail: "no reply" });
  return ok("The database was used with no other Stripe account or mode.");
}

export async function checkPermissions(ctx: Context): Promise<Verdict> {
  const reading = await ctx.processor.inspect.missingPermissions();
  if (reading.fault) return couldNotRead("what payments need", reading.fault);
  if (reading.value.length > 0)
    return fail(`The secret key lacks ${listed(reading.value)}.`, "Edit the restricted key in Stripe’s dashboard.");
  const optional = await ctx.processor.inspect.missingOptionalPermissions();
  if (optional.fault) return couldNotRead("what disputes need", optional.fault);
  if (optional.value.length > 0)
    return warn(
      `Payments work, but the secret key lacks ${optional.value.join("; ")}.`,
      "Edit the restricted key in Stripe’s dashboard.",
    );
  return ctx.settings.stripe.secretKey.startsWith("rk_")
    ? ok("The restricted key can read all that payments need. Only a payment and a refund can prove that it may write.")
    : ok("The secret key can read all that payments need.");
}
