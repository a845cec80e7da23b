import { randomBytes, randomUUID } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { freePort } from "@/cli/processes/ports";
import { waitUntil } from "@/cli/processes/wait";
import { processTree } from "@/e2e/launch/processes";
import { launch, newCopy, TANDEM } from "@/e2e/support/launch";
import { stack, type Stack } from "@/e2e/support/stack";
import { merchantClient, type MerchantClient, type Wallet } from "@/testing/merchant-client";
import { send } from "./load";

export const CLIENTS = 32;
const PROCESSES = {
  app: /dist\/app\.js/,
  worker: /dist\/worker\.js/,
  database: /postgres/,
  sandbox: /dist\/sandbox\.js/,
};
/** Linux counts CPU time in hundredths of a second. */
const TICK_MS = 10;
const SETTLE_MS = 300_000;

export type ProcessName = keyof typeof PROCESSES;

/** The whole product, started as a user starts it, on data of its own. */
export class Product {
  readonly merchant: MerchantClient;
  readonly database: pg.Pool;
  private wallets: Wallet[] = [];
  private headers: Record<string, string> = {};

  private constructor(
    readonly facts: Stack,
    readonly environment: Record<string, string>,
    private readonly pid: number,
    private readonly metrics: { token: string; workerPort: number },
    private readonly end: () => Promise<void>,
  ) {
    const [first] = facts.merchants;
    if (!first) throw new Error("The sandbox has no merchant");
    this.merchant = merchantClient(facts.baseUrl, first);
    this.database = new pg.Pool({ connectionString: facts.databaseUrl, max: 2 });
  }

  static async start(settings: Record<string, string> = {}): Promise<Product> {
    const copy = await newCopy();
    const metrics = { token: randomBytes(20).toString("hex"), workerPort: await freePort() };
    const env = {
      ...copy,
      ...settings,
      TANDEM_METRICS_TOKEN: metrics.token,
      TANDEM_WORKER_METRICS_PORT: String(metrics.workerPort),
    };
    const running = launch([...TANDEM, "start"], { cwd: copy.TANDEM_DATA_DIR, env });
    await running.ready();
    const environment = JSON.parse(readFileSync(join(copy.TANDEM_DATA_DIR, "environment.json"), "utf8"));
    const product = new Product(stack(copy.TANDEM_DATA_DIR), environment, running.pid, metrics, async () => {
      await running.stop();
      rmSync(copy.TANDEM_DATA_DIR, { recursive: true, force: true });
    });
    await product.signIn();
    for (let client = 0; client < CLIENTS; client++)
      product.wallets.push(await product.merchant.wallet("pm_card_visa", "pm_card_mastercard"));
    return product;
  }

  /** A token lasts an hour, and a long run may not fit in one. */
  async signIn(): Promise<void> {
    this.headers = {
      Authorization: await this.merchant.token(),
      "X-Merchant-Id": this.merchant.id,
      "Content-Type": "application/json",
    };
  }

  async stop(): Promise<void> {
    await this.database.end();
    await this.end();
  }

  baseline(): Promise<string> {
    return send({ url: `${this.facts.baseUrl}/healthz` });
  }

  get(pathOrUrl: string): Promise<string> {
    return send({ url: new URL(pathOrUrl, this.facts.baseUrl).href, headers: this.headers });
  }

  /** Throws unless the payment completes within the call. */
  async pay(client: number, cards: 1 | 2): Promise<void> {
    const wallet = this.wallets[client % CLIENTS];
    if (!wallet) throw new Error("The wallets are not ready");
    const request = this.merchant.paymentRequest(wallet, cards === 1 ? [2500] : [6000, 4000], {
      merchantTransactionId: randomUUID(),
    });
    const headers = { ...this.headers, Prefer: "wait=30" };
    const reply = await send({
      url: `${this.facts.baseUrl}/v2/payments`,
      method: "POST",
      headers,
      body: JSON.stringify(request),
    });
    if (!reply.includes('"type":"PAYMENT_COMPLETED"'))
      throw new Error(`A payment did not complete: ${reply.slice(0, 300)}`);
  }

  async control(method: string, path: string, body?: object): Promise<string> {
    return send({ url: `${this.facts.sandboxUrl}/_sandbox${path}`, method, body: body && JSON.stringify(body) });
  }

  async scalar(sql: string): Promise<number> {
    return Number(Object.values((await this.database.query(sql)).rows[0] ?? {})[0] ?? 0);
  }

  /** Waits until each webhook is delivered and each of the processor's events has been sent and acted on. */
  async settle(): Promise<void> {
    const backlog = `
      SELECT EXISTS (SELECT FROM webhook_deliveries WHERE status = 'PENDING')::int
        + EXISTS (SELECT FROM processor_events WHERE "nextCheckAt" IS NOT NULL)::int`;
    const isSettled = async (): Promise<boolean> =>
      JSON.parse(await this.control("GET", "/stats")).eventsUndelivered === 0 && (await this.scalar(backlog)) === 0;
    if (!(await waitUntil(isSettled, SETTLE_MS))) throw new Error("The product did not settle within five minutes");
  }

  /** The worker reads the processor's list of events every few seconds. This has it finish now, not during the next measure. */
  async catchUp(): Promise<void> {
    const headers = { Authorization: `Bearer ${this.facts.processorSecretKey}` };
    const list = await send({
      url: `${this.facts.sandboxUrl}/v1/events?limit=1&type=payment_intent.succeeded`,
      headers,
    });
    const hasRead = `SELECT count(*) FROM processor_event_cursor WHERE "lastEventId" = '${JSON.parse(list).data[0].id}'`;
    await this.database.query(`UPDATE processor_event_cursor SET "nextCheckAt" = now()`);
    if (!(await waitUntil(async () => (await this.scalar(hasRead)) > 0, SETTLE_MS)))
      throw new Error("The worker did not catch up on the processor's events within five minutes");
    await this.settle();
  }

  /** The sum of a metric over the app and the worker. */
  async counted(metric: string): Promise<number> {
    const headers = { Authorization: `Bearer ${this.metrics.token}` };
    const urls = [`${this.facts.baseUrl}/metrics`, `http://127.0.0.1:${this.metrics.workerPort}/metrics`];
    const lines = (await Promise.all(urls.map((url) => send({ url, headers })))).flatMap((page) => page.split("\n"));
    return lines
      .filter((line) => line.startsWith(metric))
      .reduce((sum, line) => sum + Number(line.split(" ").at(-1)), 0);
  }

  pidsOf(name: ProcessName): number[] {
    const isRunning = ({ command }: { command: string }): boolean =>
      PROCESSES[name].test(command) && !/^\S*sh /.test(command);
    return processTree(this.pid)
      .filter(isRunning)
      .map(({ pid }) => pid);
  }

  /** Includes children that have ended, such as PostgreSQL's autovacuum. */
  cpuMs(name: ProcessName): number {
    const ticks = this.pidsOf(name).flatMap(
      (pid) => procFile(pid, "stat").split(") ").at(-1)?.split(" ").slice(11, 15) ?? [],
    );
    return ticks.reduce((sum, count) => sum + Number(count), 0) * TICK_MS;
  }

  /** Gives a function that reads a process's resident memory, in MB. */
  memoryOf(name: ProcessName): () => number {
    const [pid = 0] = this.pidsOf(name);
    return () => Number(/VmRSS:\s*(\d+)/.exec(procFile(pid, "status"))?.[1]) / 1024;
  }
}

function procFile(pid: number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "utf8");
  } catch {
    // The process has ended, or this is not Linux.
    return "";
  }
}
