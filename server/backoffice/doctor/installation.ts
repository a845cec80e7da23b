import { RECOVERY_PENDING } from "@/server/core/install/losses";
import { connectionError } from "@/server/outside/messages/connection-errors";
import { elapsedMs, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { isLoopback } from "@/server/platform/setting-urls";
import { select, sql } from "@/server/platform/sql";
import { countWorkers } from "../monitoring/heartbeat";
import { counted, fail, listed, ok, skip, type Verdict, warn } from "./verdict";

/** A worker's lease lasts about 15 s, and a two-step code 30 s. */
const SKEW_TO_WARN_MS = 5 * SECOND_MS;
const SKEW_TO_FAIL_MS = 30 * SECOND_MS;
const ADDRESS_TIMEOUT_MS = 5 * SECOND_MS;
const MAX_FAULTS = 20;

export async function checkWorker(ctx: Context): Promise<Verdict> {
  const count = await countWorkers(ctx);
  if (count > 0) return ok(`${counted(count, "worker")} reported in the last 30 s.`);
  return fail(
    "None is running, so no webhook or message is sent, and no interrupted payment is finished.",
    'Run "tandem worker", or "tandem start" without --no-worker.',
  );
}

/** How far this machine is ahead, at the least: the other clock was read at some moment during the call. */
async function leadOver(ctx: Context, readTime: () => Promise<Date | null | undefined>): Promise<number | null> {
  const before = ctx.clock.now();
  const theirs = await readTime();
  if (!theirs) return null;
  return Math.max(0, elapsedMs(theirs, before)) + Math.min(0, elapsedMs(theirs, ctx.clock.now()));
}

export async function checkClock(ctx: Context, ask: { database: boolean; processor: boolean }): Promise<Verdict> {
  const processorTime = (): Promise<Date | null> =>
    ctx.processor.inspect.greet().then((reading) => (reading.fault ? null : reading.value.time));
  const databaseTime = (): Promise<Date | undefined> =>
    select<{ now: Date }>(ctx, sql`SELECT clock_timestamp() AS now`).then(([row]) => row?.now);
  const leads = Object.entries({
    Stripe: ask.processor ? await leadOver(ctx, processorTime) : null,
    "the database": ask.database ? await leadOver(ctx, databaseTime) : null,
  }).flatMap(([name, leadMs]) => (leadMs === null ? [] : { name, leadMs }));
  if (leads.length === 0) return skip("Needs Stripe or the database to compare with.");
  const off = leads.filter(({ leadMs }) => Math.abs(leadMs) > SKEW_TO_WARN_MS);
  if (off.length === 0) return ok(`This machine agrees with ${listed(leads.map(({ name }) => name))}.`);
  const gaps = off.map(
    ({ name, leadMs }) => `${Math.round(Math.abs(leadMs) / SECOND_MS)} s ${leadMs > 0 ? "ahead of" : "behind"} ${name}`,
  );
  const verdict = off.some(({ leadMs }) => Math.abs(leadMs) > SKEW_TO_FAIL_MS) ? fail : warn;
  return verdict(`This machine is ${listed(gaps)}.`, "Keep its clock and the database’s set with NTP.");
}

/** Only a warning if there is no answer: many networks do not let a machine reach its own public address. */
export async function checkAddress({ settings: { baseUrl, sandboxUrl } }: Context): Promise<Verdict> {
  const url = new URL(baseUrl);
  if (url.protocol === "http:" && !isLoopback(url) && !sandboxUrl)
    return fail(
      `${baseUrl} is not HTTPS, so pay links and sign-ins would cross the network in clear.`,
      "Put a proxy that ends TLS in front, and set TANDEM_BASE_URL to its https:// address. See docs/proxy.md.",
    );
  const remedy = `Check that the app is running, and that ${baseUrl}/healthz reaches it from outside. See docs/proxy.md.`;
  try {
    const signal = AbortSignal.timeout(ADDRESS_TIMEOUT_MS);
    const reply = await fetch(`${baseUrl}/healthz`, { redirect: "manual", cache: "no-store", signal });
    const isTandem = Object(await reply.json().catch(() => null)).status === "ok";
    if (!isTandem) return warn(`Something other than Tandem answers at ${baseUrl} (HTTP ${reply.status}).`, remedy);
  } catch (error) {
    return warn(`${baseUrl} ${connectionError(error)?.cause ?? "did not answer"}.`, remedy);
  }
  return isLoopback(url) && !sandboxUrl
    ? warn(`Only this machine can reach ${baseUrl}.`, "Set TANDEM_BASE_URL to the address that patients will use.")
    : ok(`Tandem answers at ${baseUrl}.`);
}

export async function checkAdmin(ctx: Context): Promise<Verdict> {
  const count = await ctx.db.staffMember.count({ where: { role: "ADMIN", disabledAt: null } });
  if (count > 0) return ok(`The dashboard has ${counted(count, "admin")}.`);
  return warn("The dashboard has no admin.", 'Run "tandem create-admin --email <address>".');
}

/** Real traffic meets refusals that no read can show. They are only warnings, since one may have been mended since. */
export async function checkSetupFaults(ctx: Context): Promise<Verdict | Verdict[]> {
  // A pending recovery has a check of its own, and marking it as mended would not end it.
  const where = { code: { not: RECOVERY_PENDING.code } };
  const faults = await ctx.db.setupFault.findMany({ where, orderBy: { lastSeenAt: "desc" }, take: MAX_FAULTS });
  if (faults.length === 0) return ok("No service’s refusal is open under Needs attention.");
  return faults.map(({ cause, remedy }) => warn(cause, `${remedy} Then mark it as mended under Needs attention.`));
}
