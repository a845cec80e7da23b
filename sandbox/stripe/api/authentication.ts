import type { IncomingMessage } from "node:http";
import type { SandboxOptions } from "../../options";
import { StripeFailure } from "../errors";
import type { Form } from "../requests/form";

export type Caller = "server" | "browser";

/** The key comes as a Bearer token, as Basic's user name or, from Stripe.js, as the parameter `key`. */
export function authenticate(request: IncomingMessage, form: Form, options: SandboxOptions): Caller {
  const key = keyInHeader(request.headers.authorization) ?? form.key;
  delete form.key;
  if (key === options.secretKey) return "server";
  if (key === options.publishableKey) return "browser";
  throw new StripeFailure(401, {
    type: "invalid_request_error",
    message: key
      ? "Invalid API Key provided."
      : "You did not provide an API key. Send it in the Authorization header, as 'Bearer YOUR_SECRET_KEY'.",
  });
}

export function secretKeyRequired(): StripeFailure {
  return new StripeFailure(401, {
    type: "invalid_request_error",
    code: "secret_key_required",
    message: "This API call cannot be made with a publishable API key. Use the secret key.",
  });
}

function keyInHeader(header = ""): string | undefined {
  const [scheme = "", value = ""] = header.trim().split(/ +/);
  if (scheme.toLowerCase() === "bearer") return value;
  if (scheme.toLowerCase() === "basic") return Buffer.from(value, "base64").toString().split(":")[0];
  return undefined;
}
