import type { PaymentIntentOrSetupIntentResult, StripeError } from "@stripe/stripe-js";
import { connectionError, IntegrationError } from "../errors";
import type { FrameSettings, Intent, Outcome } from "../protocol";
import { Frame } from "./frame";
import { showOverlay } from "./overlay";

const CHALLENGE_TITLES = { en: "3-D Secure test challenge", es: "Verificación de prueba 3-D Secure" };

/** A hidden frame makes the call, so that the page's CSP needs no `connect-src` for the sandbox. */
export async function retrieveIntent(
  settings: FrameSettings,
  clientSecret: string,
  expand: string[] = [],
): Promise<Outcome<Intent>> {
  if (!/^(pi|seti)_\w+_secret_\w+$/.test(clientSecret))
    throw new IntegrationError("clientSecret should have the form <intent id>_secret_<secret>.");
  const frame = new Frame("Sandbox", { ...settings, kind: "api" });
  frame.iframe.style.display = "none";
  document.body.append(frame.iframe);
  const outcome = await frame.call("retrieveIntent", { clientSecret, expand });
  frame.remove();
  return outcome ?? { error: connectionError(settings.language) };
}

export function asResult({ value, error }: Outcome<Intent>): PaymentIntentOrSetupIntentResult {
  if (error) return { error };
  return value.object === "payment_intent" ? { paymentIntent: value } : { setupIntent: value };
}

function failureOf(intent: Intent): StripeError | null {
  if (intent.status !== "requires_payment_method") return null;
  const last = intent.object === "payment_intent" ? intent.last_payment_error : intent.last_setup_error;
  return { type: "invalid_request_error", ...last, [intent.object]: intent } as StripeError;
}

async function runNextAction(settings: FrameSettings, clientSecret: string): Promise<Outcome<Intent>> {
  const found = await retrieveIntent(settings, clientSecret, ["payment_method"]);
  if (found.error) return found;
  const intent = found.value;
  if (intent.status !== "requires_action")
    throw new IntegrationError(
      `handleNextAction needs an intent in requires_action, but this one is ${intent.status}.`,
    );
  // Micro-deposits take days, and are confirmed on a page of their own.
  if (intent.next_action?.type === "verify_with_microdeposits") return found;

  const title = CHALLENGE_TITLES[settings.language];
  const closed = await showOverlay(title, { ...settings, kind: "challenge", intent, clientSecret });
  if (closed?.name !== "challenge-closed") return { error: connectionError(settings.language) };
  const error = closed.outcome.value && failureOf(closed.outcome.value);
  return error ? { error } : closed.outcome;
}

let lastAction: Promise<unknown> = Promise.resolve();

/** Both cards of a split may ask at once; their challenges are shown one after the other. */
export function handleNextAction(
  settings: FrameSettings,
  clientSecret: string,
): Promise<PaymentIntentOrSetupIntentResult> {
  const action = lastAction.then(() => runNextAction(settings, clientSecret)).then(asResult);
  lastAction = action.catch(() => {});
  return action;
}
