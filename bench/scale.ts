import { createContext } from "@/server/create-context";
import { addDays } from "@/server/platform/calendar";
import { readListing } from "@/server/platform/paging";
import { readSettings } from "@/server/platform/settings";
import { exportWithPeak, signInAsManager } from "./exports";
import { addHistory } from "./history";
import { median, medianMs, send } from "./load";
import { paymentsPerSecond } from "./payments";
import type { Product } from "./product";
import { atLeast, atMost, type Row } from "./report";

const READS = 41;

/** A page nine tenths of the way down the list. Making its cursor with the install's own key spares following thousands of links. */
async function deepPageUrl(product: Product, stored: number): Promise<string> {
  const ctx = createContext(readSettings(product.environment));
  const skipped = await ctx.db.payment.findMany({ where: { merchantTransactionId: `order-${stored * 0.9}` } });
  const owner = { list: "payments", merchantId: product.merchant.id };
  const { next } = await readListing(
    ctx,
    owner,
    { limit: 1 },
    { read: async () => [...skipped, ...skipped], count: async () => 0 },
  );
  await ctx.close();
  return `/v2/payments?cursor=${next}`;
}

async function readTimes(product: Product, stored: number): Promise<Record<string, number>> {
  const headers = await signInAsManager(product);
  const staff = (procedure: string, input: object) => (): Promise<string> =>
    send({
      url: `${product.facts.baseUrl}/api/staff/${procedure}?input=${encodeURIComponent(JSON.stringify(input))}`,
      headers,
    });
  const search = (q: string): (() => Promise<string>) => staff("payments.list", { q });
  const known = `SELECT p.id, c.id AS "callerId", c.name, a.last4 FROM payments p
    JOIN customers c ON c.id = p."customerId" JOIN allocations a ON a."paymentId" = p.id WHERE "merchantTransactionId" = 'order-4321'`;
  const [{ id, callerId, name, last4 }] = (await product.database.query(known)).rows;
  // A first name is shared by one customer in a thousand, so ten times the payments give it ten times the matches.
  const words = `${name.split(" ")[0]} ${last4}`;
  // The page itself, and the three calls with which it fills itself in.
  const callersPage = async (): Promise<string> => {
    await send({ url: `${product.facts.baseUrl}/agent/callers/${callerId}`, headers });
    const parts = ["callerPayments", "callerCheckouts", "missingChannels"];
    return (await Promise.all(parts.map((part) => staff(`console.${part}`, { callerId })()))).join();
  };
  const deepUrl = await deepPageUrl(product, stored);
  // A whole day that both sizes of history have, and that the benchmark's own payments don't reach.
  const day = addDays(new Date().toISOString().slice(0, 10), -3);
  const reads = {
    "API list": () => product.get("/v2/payments"),
    "API list, deep page": () => product.get(deepUrl),
    "Dashboard list": staff("payments.list", {}),
    "Dashboard list of failed payments": staff("payments.list", { status: "FAILED" }),
    "Search by transaction id": search("order-4321"),
    "Search by last four": search("0037"),
    "Search by name": search(name),
    "Search by amount": search("$84.19"),
    "Search by first name and last four": search(words),
    "Search by full name and last four": search(`${name} ${last4}`),
    "Console search by first name and last four": staff("console.findCallers", { query: words }),
    "Caller's page": callersPage,
    "Payment page": staff("payments.get", { id }),
    "Total of a day's payments": staff("payments.total", { from: day, to: day }),
    "Agents to filter by": staff("payments.agents", {}),
    Overview: staff("overview.get", {}),
    "Day's close": staff("movements.close", { from: day, to: day }),
    "Day's close, one agent's rows": staff("movements.list", { from: day, to: day, agent: "agent-1" }),
  };
  const times: Record<string, number> = {};
  for (const [what, read] of Object.entries(reads)) {
    if (!/"(id|day|key)"|"captured":[1-9]/.test(await read())) throw new Error(`${what} found nothing`);
    await medianMs(READS, read);
    times[what] = await medianMs(READS, read);
  }
  return times;
}

async function exportPeakMb(product: Product, minRows: number): Promise<number> {
  return (await exportWithPeak(product, "payments", minRows)).peakMb;
}

async function steadyRate(product: Product): Promise<number> {
  await paymentsPerSecond(product, 1, 3);
  return median([
    await paymentsPerSecond(product, 1),
    await paymentsPerSecond(product, 1),
    await paymentsPerSecond(product, 1),
  ]);
}

/** Compares `large` stored payments with a tenth as many. */
export async function scale(product: Product, large: number): Promise<Row[]> {
  const small = large / 10;
  const sizes = `${large.toLocaleString("en-US")} to ${small.toLocaleString("en-US")}`;
  const rateBefore = await steadyRate(product);
  const storedBefore = await product.scalar("SELECT count(*) FROM payments");
  await addHistory(product, 1, small);
  const [timesSmall, peakSmall] = [await readTimes(product, small), await exportPeakMb(product, small)];
  await addHistory(product, small + 1, large);
  await product.signIn();
  const [timesLarge, peakLarge] = [await readTimes(product, large), await exportPeakMb(product, large)];
  const rateLarge = await steadyRate(product);

  const compare = (what: string, ms: number, againstMs: number, max: number): Row =>
    atMost(what, ms / againstMs, max, `${ms.toFixed(1)} against ${againstMs.toFixed(1)} ms`);
  return [
    ...Object.entries(timesLarge).map(([what, ms]) => compare(`${what}, ${sizes}`, ms, timesSmall[what] ?? NaN, 2)),
    compare("Deep page to the first", timesLarge["API list, deep page"] ?? NaN, timesLarge["API list"] ?? NaN, 1.5),
    atLeast(
      `One-card payments a second with ${large.toLocaleString("en-US")} stored, to under ${storedBefore.toLocaleString("en-US")}`,
      rateLarge / rateBefore,
      0.8,
      `${rateLarge.toFixed(0)} against ${rateBefore.toFixed(0)}`,
    ),
    atMost(
      `App's peak memory in a CSV export, ${sizes} rows`,
      peakLarge / peakSmall,
      1.2,
      `${peakLarge.toFixed(0)} against ${peakSmall.toFixed(0)} MB`,
    ),
  ];
}
