import { randomBytes } from "node:crypto";
import { seedMerchants } from "@/prisma/seed/merchants";
import { startSandbox } from "@/sandbox/server";
import { currentStanding } from "@/server/core/install/restore-check";
import { createContext } from "@/server/create-context";
import { demoCredentials } from "@/server/core/merchants/demo-credentials";
import { type Clock, systemClock } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { createLogger } from "@/server/platform/log";
import { readSettings } from "@/server/platform/settings";
import { PROCESSOR_EVENT_TYPES } from "@/server/outside/processor/stripe/events";
import { handleV1Request, handleV2Request } from "@/server/rest/api";
import { handleTokenRequest } from "@/server/rest/oauth";
import { handleProcessorWebhook } from "@/server/rest/processor-events";
import { handleReadinessRequest } from "@/server/rest/readiness";
import { handleTextCallback, handleTextReply } from "@/server/rest/text-callbacks";
import { handleUnsubscribe } from "@/server/rest/unsubscribe";
import { startWorker, type Worker } from "@/server/worker/start";
import { serve } from "./http-server";
import { type Inspector, merchantClient } from "./merchant-client";
import { sandboxClient } from "./sandbox-client";

type Handlers = Record<string, (ctx: Context, request: Request) => Promise<Response>>;

export interface GatewayOptions {
  /** Settings that differ from sandbox mode's. */
  env?: Record<string, string | undefined>;
  /** The sandbox and the adapter behave as on a new Stripe account. */
  strict?: boolean;
  /** False leaves the worker stopped until `startWorker` is called. */
  worker?: boolean;
  /** Whether the worker reads fees and payouts. `testGateway` leaves it off, since a payment changes when its fee comes. */
  readsBalances?: boolean;
  /** More handlers, by the start of their path. */
  handlers?: Handlers;
  inspect?: Inspector;
}

const HANDLERS: Handlers = {
  "/v2": handleV2Request,
  "/v1": handleV1Request,
  "/oauth2/token": handleTokenRequest,
  "/processor/events": handleProcessorWebhook,
  "/api/twilio/status": handleTextCallback,
  "/api/twilio/replies": handleTextReply,
  "/api/unsubscribe": handleUnsubscribe,
  "/readyz": handleReadinessRequest,
};

const random = () => randomBytes(24).toString("hex");

/** The gateway, its worker and a sandbox, in this process, on a migrated database. It has the two demo merchants and no customers. */
export async function startGateway(
  databaseUrl: string,
  {
    env,
    strict = env?.TANDEM_SANDBOX_STRICT === "true",
    worker: withWorker = true,
    readsBalances,
    handlers,
    inspect,
  }: GatewayOptions = {},
) {
  const routes = Object.entries({ ...HANDLERS, ...handlers });
  const server = await serve(async (request) => {
    const handler = routes.find(([prefix]) => new URL(request.url).pathname.startsWith(prefix))?.[1];
    return handler ? handler(ctx, request) : new Response(null, { status: 404 });
  });
  const keys = {
    secretKey: `sk_test_${random()}`,
    publishableKey: `pk_test_${random()}`,
    webhookSecret: `whsec_${random()}`,
    casiToken: random(),
    twilioAccountSid: `AC${random().slice(0, 32)}`,
    twilioAuthToken: random(),
  };
  const eventsUrl = `${server.url}/processor/events`;
  const running = await startSandbox({
    ...keys,
    host: "127.0.0.1",
    port: 0,
    dataDir: null,
    eventsUrl,
    textRepliesUrl: `${server.url}/api/twilio/replies`,
    strict,
    enabledEvents: PROCESSOR_EVENT_TYPES,
  });
  const environment = {
    DATABASE_URL: databaseUrl,
    TANDEM_BASE_URL: server.url,
    TANDEM_SECRET: random(),
    TANDEM_ENCRYPTION_KEY: random(),
    TANDEM_SANDBOX_URL: running.url,
    TANDEM_SANDBOX_STRICT: String(strict),
    STRIPE_SECRET_KEY: keys.secretKey,
    STRIPE_PUBLISHABLE_KEY: keys.publishableKey,
    STRIPE_WEBHOOK_SECRET: keys.webhookSecret,
    STRIPE_API_URL: running.url,
    STRIPE_SCRIPT_URL: `${running.url}/js/stripe.js`,
    SMTP_URL: running.smtpUrl,
    MAIL_FROM: "payments@example.com",
    TWILIO_API_URL: running.url,
    TWILIO_ACCOUNT_SID: keys.twilioAccountSid,
    TWILIO_AUTH_TOKEN: keys.twilioAuthToken,
    TWILIO_FROM: "+15005550006",
    CASI_URL: `${running.url}/casi`,
    CASI_TOKEN: keys.casiToken,
    CASI_FRAME_ORIGIN: running.url,
    ...env,
  };
  const settings = readSettings(environment);

  let aheadMs = 0;
  const clock: Clock = { ...systemClock, now: () => new Date(Date.now() + aheadMs) };
  const logLines: string[] = [];
  const log = createLogger("info", { write: (line) => void logLines.push(line) });
  const ctx = createContext(settings, { clock, log });
  const { merchants } = demoCredentials(settings);
  await seedMerchants(ctx, running.url, merchants);
  await currentStanding(ctx);
  let worker: Worker | undefined = withWorker ? await startWorker(ctx, { readsBalances }) : undefined;

  const sandbox = sandboxClient(running.url, keys.secretKey);
  const merchant = merchantClient(server.url, merchants[0], inspect);
  const otherMerchant = merchantClient(server.url, merchants[1], inspect);

  const clients = [merchant, otherMerchant];

  async function stopWorker() {
    await worker?.stop();
    worker = undefined;
  }

  return {
    ctx,
    url: server.url,
    environment,
    sandbox,
    logLines,
    merchant,
    /** In another group, and paid through a connected account. */
    otherMerchant,
    /** One more on the operator's account, in a group of its own. */
    async addMerchant() {
      const [made] = demoCredentials({ secret: random() }).merchants;
      const added = { ...made, name: `Merchant ${clients.length + 1}` };
      await seedMerchants(ctx, running.url, [added, merchants[1]]);
      const client = merchantClient(server.url, added, inspect);
      clients.push(client);
      return client;
    },
    /** Moves the gateway's clock and the processor's, or only the gateway's. */
    async advance(seconds: number, { processorToo = true } = {}) {
      if (processorToo) await sandbox.control("/clock", { advanceSeconds: seconds });
      aheadMs += seconds * 1000;
      for (const client of clients) client.forgetToken();
    },
    /** The first merchant's webhooks that hold `text`, once everything that is due has been delivered. */
    async webhooks(text: string, of = merchant) {
      for (let tries = 0; tries < 1200; tries++) {
        if ((await ctx.db.webhookDelivery.count({ where: { status: "PENDING", failures: 0 } })) === 0) break;
        await systemClock.sleep(25);
      }
      return sandbox.webhooks(of.webhookSecret, text);
    },
    stopWorker,
    startWorker: async () => void (worker ??= await startWorker(ctx, { readsBalances })),
    async close() {
      await stopWorker();
      await ctx.background.finish();
      await running.close();
      await server.close();
      await ctx.close();
    },
  };
}

export type Gateway = Awaited<ReturnType<typeof startGateway>>;
