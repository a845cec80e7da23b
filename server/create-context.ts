import { CHECKOUT_LISTENER } from "./checkout/sessions/outcomes";
import { admitToBill } from "./core/bills/admit";
import { combineWallets } from "./core/wallet/combine";
import { createPacer } from "./outside/processor/pacing/pacer";
import { createStripeProcessor } from "./outside/processor/stripe/adapter";
import type { CallObserver } from "./outside/processor/stripe/connection";
import { createBackground } from "./platform/background";
import { type Clock, systemClock } from "./platform/clock";
import type { Context } from "./platform/context";
import { openDatabase } from "./platform/database";
import { createLogger, type Logger } from "./platform/log";
import { createMetrics } from "./platform/metrics";
import { secretsOf } from "./platform/setting-secrets";
import type { Settings } from "./platform/settings";
import { reportSetupFault } from "./platform/setup-faults";
import { checkSignIn } from "./staff/agent-context";
import { auditWalletChange } from "./staff/audit-wallet";

export function createContext(
  settings: Settings,
  {
    clock = systemClock,
    log = createLogger(settings.logLevel, undefined, secretsOf(settings)),
  }: { clock?: Clock; log?: Logger } = {},
): Context {
  const background = createBackground(log);
  const metrics = createMetrics();
  const { db, pool } = openDatabase(settings, log, () => metrics.statements.inc());
  const { rateLimits } = settings.stripe;
  const observe: CallObserver = (operation, outcome, durationMs, fault) => {
    metrics.processorSeconds.observe({ operation, outcome }, durationMs / 1000);
    if (!fault || fault.concernsMerchant) return;
    const report = { ...fault, service: "PROCESSOR", merchantId: null } as const;
    void background.run("Reporting a set-up fault", () => reportSetupFault(ctx, report));
  };
  const processor = createStripeProcessor(
    settings,
    clock,
    observe,
    createPacer(clock, rateLimits && { ...rateLimits, pool }),
  );
  const ctx: Context = {
    settings,
    db,
    pool,
    clock,
    log,
    metrics,
    processor,
    background,
    checkout: CHECKOUT_LISTENER,
    checkSignIn,
    auditWalletChange,
    combineWallets,
    admitToBill,
    instances: new Map(),
    async close() {
      await background.finish();
      await db.$disconnect();
      await pool.end();
    },
  };
  return ctx;
}
