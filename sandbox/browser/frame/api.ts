import type { PaymentMethod, PaymentMethodResult, StripeError } from "@stripe/stripe-js";
import { connectionError } from "../errors";
import type { FrameSettings, Intent, Outcome, Params } from "../protocol";

const TIMEOUT_MS = 30_000;

/** Stripe's form encoding. A later source overrides an earlier one, key by key. */
function encodeForm(...sources: Params[]): URLSearchParams {
  const form = new URLSearchParams();
  const add = (name: string, value: unknown): void => {
    if (typeof value === "object" && value !== null)
      for (const [key, inner] of Object.entries(value)) add(name ? `${name}[${key}]` : key, inner);
    else if (typeof value === "string" ? value !== "" : typeof value === "number" || typeof value === "boolean")
      form.set(name, String(value));
  };
  for (const source of sources) add("", source);
  return form;
}

async function request<T>(settings: FrameSettings, path: string, body?: BodyInit): Promise<Outcome<T>> {
  try {
    const response = await fetch(path, {
      method: body ? "POST" : "GET",
      headers: { Authorization: `Bearer ${settings.publishableKey}` },
      credentials: "omit",
      signal: AbortSignal.timeout(TIMEOUT_MS),
      body,
    });
    const reply: unknown = await response.json();
    if (response.ok) return { value: reply as T };
    return { error: { type: "api_error", ...(reply as { error: Partial<StripeError> }).error } };
  } catch {
    return { error: connectionError(settings.language) };
  }
}

export async function createPaymentMethod(settings: FrameSettings, ...sources: Params[]): Promise<PaymentMethodResult> {
  const { value, error } = await request<PaymentMethod>(settings, "/v1/payment_methods", encodeForm(...sources));
  return error ? { error } : { paymentMethod: value };
}

export function retrieveIntent(settings: FrameSettings, secret: string, expand: string[]): Promise<Outcome<Intent>> {
  const [id] = secret.split("_secret_");
  const collection = secret.startsWith("seti_") ? "setup_intents" : "payment_intents";
  return request(settings, `/v1/${collection}/${id}?${encodeForm({ client_secret: secret, expand })}`);
}

export function endChallenge(
  settings: FrameSettings,
  clientSecret: string,
  outcome: "approve" | "fail",
): Promise<Outcome<Intent>> {
  const body = new Blob([JSON.stringify({ clientSecret, outcome })], { type: "application/json" });
  return request(settings, "/challenges", body);
}
