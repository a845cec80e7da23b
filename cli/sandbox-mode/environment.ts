import { given, localUrl, type Environment, type LaunchSettings } from "../launch-settings";
import { LOOPBACK } from "../processes/ports";
import type { Secrets } from "./data-folder";

interface Parts {
  launch: LaunchSettings;
  secrets: Secrets;
  databaseUrl: string;
  smtpUrl: string;
}

/** The settings that point app and worker at the sandbox. The user's own, in `env`, win where that makes sense. */
export function sandboxEnvironment(env: Environment, { launch, secrets, databaseUrl, smtpUrl }: Parts): Environment {
  const direct = localUrl(launch.host, launch.sandboxPort);
  // By default the gateway is on "localhost" and the sandbox on 127.0.0.1: two sites to a browser, as with Stripe.
  const baseUrl = given(env, "TANDEM_BASE_URL") ?? localUrl(launch.host, launch.port).replace(LOOPBACK, "localhost");
  const sandboxUrl = (given(env, "TANDEM_SANDBOX_URL") ?? direct).replace(/\/+$/, "");
  const unless = (name: string, standIn: Environment): Environment => (given(env, name) ? {} : standIn);
  return {
    DATABASE_URL: databaseUrl,
    TANDEM_BASE_URL: baseUrl,
    TANDEM_SANDBOX_URL: sandboxUrl,
    TANDEM_SANDBOX_STRICT: given(env, "TANDEM_SANDBOX_STRICT") ?? "false",
    TANDEM_SECRET: given(env, "TANDEM_SECRET") ?? secrets.secret,
    TANDEM_ENCRYPTION_KEY: given(env, "TANDEM_ENCRYPTION_KEY") ?? secrets.encryptionKey,
    STRIPE_SECRET_KEY: secrets.secretKey,
    STRIPE_PUBLISHABLE_KEY: secrets.publishableKey,
    STRIPE_WEBHOOK_SECRET: secrets.webhookSecret,
    STRIPE_API_URL: direct,
    STRIPE_SCRIPT_URL: `${sandboxUrl}/js/stripe.js`,
    ...unless("SMTP_URL", {
      SMTP_URL: smtpUrl,
      MAIL_FROM: given(env, "MAIL_FROM") ?? "Tandem <billing@tandem.example>",
    }),
    ...unless("TWILIO_ACCOUNT_SID", {
      TWILIO_API_URL: direct,
      TWILIO_ACCOUNT_SID: secrets.twilioAccountSid,
      TWILIO_AUTH_TOKEN: secrets.twilioAuthToken,
      TWILIO_FROM: "+15005550006",
    }),
    ...unless("CASI_URL", { CASI_URL: `${direct}/casi`, CASI_TOKEN: secrets.casiToken, CASI_FRAME_ORIGIN: sandboxUrl }),
  };
}
