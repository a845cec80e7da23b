import { randomInt } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { migrate } from "@/cli/migrate";
import { startPostgres } from "@/cli/postgres/server";
import { exitWith, Failure } from "@/cli/system/failure.js";
import { createDatabase, query } from "@/testing/sql";
import { describeFigures, type Figures } from "./figures";
import { simulate } from "./simulate";

/** The sandbox and the auditor hold their books in memory, so a longer run is a series of these, each with the next seed. */
const MAX_PAYMENTS_PER_RUN = 10_000;
const USAGE = "Usage: npm run simulate -- [--payments <count>] [--seed <number>]";

function wholeNumber(name: string, text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new Failure(`--${name} must be a whole number above 0, and is "${text}".`);
  return Number(text);
}

function readArguments(): { payments: number; seed: number } {
  const options = {
    payments: { type: "string", default: "1000" },
    seed: { type: "string", default: String(randomInt(1, 1_000_000)) },
  } as const;
  try {
    const { values } = parseArgs({ options });
    return { payments: wholeNumber("payments", values.payments), seed: wholeNumber("seed", values.seed) };
  } catch (error) {
    throw new Failure(`${(error as Error).message}\n${USAGE}`);
  }
}

async function runAll(serverUrl: string, payments: number, firstSeed: number): Promise<void> {
  const startedMs = Date.now();
  const seconds = (): number => Math.round((Date.now() - startedMs) / 1000);
  const sums: Figures = {};
  let failure = "";
  for (let done = 0, seed = firstSeed; done < payments && !failure; done += MAX_PAYMENTS_PER_RUN, seed++) {
    const databaseUrl = await createDatabase(serverUrl, "simulation", "template0");
    await migrate(databaseUrl);
    const result = await simulate(databaseUrl, {
      seed,
      payments: Math.min(payments - done, MAX_PAYMENTS_PER_RUN),
      onProgress: (made) => console.log(`${done + made} of ${payments} payments after ${seconds()} s`),
    });
    await query(serverUrl, "DROP DATABASE simulation WITH (FORCE)");
    for (const [name, count] of Object.entries(result.figures)) sums[name] = (sums[name] ?? 0) + count;
    ({ failure } = result);
  }
  console.log(`\n${describeFigures(sums)}\n`);
  if (failure) throw new Failure(failure);
  console.log(`No violation with seed ${firstSeed}, in ${seconds()} s.`);
}

async function main(): Promise<void> {
  const { payments, seed } = readArguments();
  console.log(`Simulating ${payments} payments with seed ${seed}…`);
  const folder = mkdtempSync(join(tmpdir(), "tandem-simulation-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(130));
  const postgres = await startPostgres({ folder, durable: false });
  await runAll(postgres.url, payments, seed).finally(() => postgres.stop());
}

await main().catch(exitWith);
process.exit(0);
