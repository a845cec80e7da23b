import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { readLaunchSettings } from "@/cli/launch-settings";
import { migrate } from "@/cli/migrate";
import { startPostgres } from "@/cli/postgres/server";
import { freePort } from "@/cli/processes/ports";
import { loadSecrets } from "@/cli/sandbox-mode/data-folder";
import { sandboxEnvironment } from "@/cli/sandbox-mode/environment";
import { seedMerchants } from "@/prisma/seed/merchants";
import { ROOT } from "@/scripts/lib/paths.js";
import { createContext } from "@/server/create-context";
import { demoCredentials } from "@/server/core/merchants/demo-credentials";
import { readSettings } from "@/server/platform/settings";
import { PROCESSOR_EVENT_TYPES } from "@/server/outside/processor/stripe/events";
import { audit } from "@/simulation/auditor/audit";
import { readBooks } from "@/simulation/auditor/books";
import type { ReportedOutcome } from "@/simulation/auditor/event-rules";
import { report } from "@/simulation/auditor/report";
import { type ApiReply, merchantClient } from "@/testing/merchant-client";
import { sandboxClient } from "@/testing/sandbox-client";
import { query } from "@/testing/sql";
import { launch, type Launched } from "../support/launch";
import { startGate } from "./gate";

/** The two merchants alone, so that the auditor sees only what a test has done. */
async function seed(env: Record<string, string>) {
  const ctx = createContext(readSettings(env));
  const { merchants } = demoCredentials(ctx.settings);
  await seedMerchants(ctx, env.TANDEM_SANDBOX_URL!, merchants);
  await ctx.close();
  return merchants;
}

/** PostgreSQL and the sandbox, on which a test starts the production build's apps and workers. Nothing restarts by itself. */
async function startCluster(folder: string) {
  const programs: Launched[] = [];
  function run(name: string, env: Record<string, string>) {
    const options = { cwd: folder, env: { ...env, NODE_ENV: "production" }, log: `${programs.length}-${name}.log` };
    programs.push(launch([process.execPath, join(ROOT, "dist", `${name}.js`)], options));
    return programs.at(-1)!;
  }

  const startDatabase = () => startPostgres({ folder: join(folder, "postgres") });
  let postgres = await startDatabase();
  const databaseUrl = postgres.url;
  await migrate(databaseUrl);

  const firstPort = await freePort();
  const secrets = loadSecrets(folder);
  const eventsUrl = `http://127.0.0.1:${firstPort}/processor/events`;
  const options = { host: "127.0.0.1", port: 0, dataDir: null, eventsUrl, enabledEvents: PROCESSOR_EVENT_TYPES };
  const sandboxProgram = run("sandbox", { TANDEM_SANDBOX_OPTIONS: JSON.stringify({ ...secrets, ...options }) });
  await sandboxProgram.ready("The sandbox is at");
  const sandboxUrl = new URL(/http:\S+/.exec(sandboxProgram.printed())![0]);
  const sandbox = sandboxClient(sandboxUrl.origin, secrets.secretKey);
  const gate = await startGate(sandbox.url);

  const addresses = readLaunchSettings({ PORT: String(firstPort), SANDBOX_PORT: sandboxUrl.port });
  const parts = { launch: addresses, secrets, databaseUrl, smtpUrl: "smtp://127.0.0.1:1" };
  const env = { ...sandboxEnvironment({}, parts), STRIPE_API_URL: gate.url };
  const merchants = await seed(env);
  const replies: ReportedOutcome[] = [];
  const note = (_method: string, _path: string, { data }: ApiReply) => {
    if (data?.merchantTransactionId) replies.push(data);
  };
  let apps = 0;

  return {
    sandbox,
    gate,
    sql: (text: string, values?: unknown[]) => query(databaseUrl, text, values),
    /** The processor's events go to the first one. */
    async startApp(settings: Record<string, string> = {}) {
      const port = apps++ === 0 ? firstPort : await freePort();
      const url = `http://127.0.0.1:${port}`;
      const program = run("app", { ...env, ...settings, PORT: String(port) });
      const readiness = () =>
        fetch(`${url}/readyz`).then(
          ({ status }) => status,
          () => program.printed() || "not listening",
        );
      await expect.poll(readiness, { timeout: 120_000, intervals: [100] }).toBe(200);
      const [merchant, otherMerchant] = merchants.map((each) => merchantClient(url, each, note));
      return { ...program, url, readiness, merchant: merchant!, otherMerchant: otherMerchant! };
    },
    async startWorker() {
      const program = run("worker", env);
      await program.ready("The worker is running");
      return program;
    },
    /** With no checkpoint and no goodbye, so that the next start has to replay its log. */
    async crashDatabase() {
      process.kill(postgres.pid, "SIGQUIT");
      await postgres.ended;
    },
    async restartDatabase() {
      postgres = await startDatabase();
      expect(postgres.url).toBe(databaseUrl);
    },
    /** The books, and the auditor's report on them: empty if they agree. */
    async audit() {
      const books = await readBooks(databaseUrl, sandbox);
      return { books, report: report(books, audit(books, { merchants, replies })) };
    },
    logs: () => programs.map((program) => program.printed()).join("\n"),
    async stop() {
      await Promise.all(programs.map((program) => program.stop("SIGKILL")));
      gate.close();
      await postgres.stop();
    },
  };
}

export type Cluster = Awaited<ReturnType<typeof startCluster>>;
export type App = Awaited<ReturnType<Cluster["startApp"]>>;

export const test = base.extend<{ cluster: Cluster }>({
  async cluster({}, use, info) {
    // This bounds a hang on a loaded machine.
    info.setTimeout(300_000);
    const folder = mkdtempSync(join(tmpdir(), "tandem-faults-"));
    const cluster = await startCluster(folder);
    await use(cluster);
    await cluster.stop();
    if (info.status !== info.expectedStatus) writeFileSync(info.outputPath("programs.log"), cluster.logs());
    rmSync(folder, { recursive: true, force: true });
  },
});
