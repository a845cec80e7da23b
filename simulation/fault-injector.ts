import { performance } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import type { Gateway } from "@/testing/start-gateway";
import type { Random } from "./random";

export const DATABASE_FAULT = "The simulation cut the database connection";

const API_PATHS = ["/v1/*", "/v1/*/*", "/v1/*/*/*"];
/** Together they strike about one call in six. */
const PROCESSOR_FAULTS = [
  { effect: "drop-request", probability: 0.02 },
  { effect: "drop-response", probability: 0.025 },
  { effect: "error-400", probability: 0.005 },
  { effect: "error-401", probability: 0.005 },
  { effect: "error-403", probability: 0.005 },
  { effect: "error-500-unconfirmed", probability: 0.005 },
  { effect: "error-429", probability: 0.02 },
  { effect: "error-500", probability: 0.02 },
  { effect: "error-500-stored", probability: 0.02 },
  { effect: "error-500-after", probability: 0.025 },
  { effect: "delay", probability: 0.025, delayMs: 700 },
  { effect: "delay-response", probability: 0.025, delayMs: 1500 },
];
/** These delays outlast the gateway's time-out for a call. They take real time, so a short run goes without. */
const TIME_OUTS = ["delay", "delay-response"].map((effect) => ({ effect, probability: 0.0002, delayMs: 12_200 }));
const RECEIVER_FAULTS = ["error-500", "drop-response"].map((effect) => ({ effect, probability: 0.05 }));
const ENDLESS = 1e9;
const TICK_MS = 200;

/** All that goes wrong around the gateway: processor calls, events, webhooks, database writes and the passing of time. */
export class FaultInjector {
  cutWrites = 0;
  cutPages = 0;
  readonly #gateway: Gateway;
  readonly #random: Random;
  #receiverFaults = 0;
  #isStopped = true;

  constructor(gateway: Gateway, random: Random) {
    this.#gateway = gateway;
    this.#random = random;
    this.#cutSomeWrites();
    this.#cutSomePages();
  }

  async start({ timeOuts, receiver }: { timeOuts: boolean; receiver: boolean }): Promise<void> {
    await this.stop();
    const faults = [
      ...API_PATHS.flatMap((path) =>
        [...PROCESSOR_FAULTS, ...(timeOuts ? TIME_OUTS : [])].map((fault) => ({ ...fault, path })),
      ),
      ...(receiver ? RECEIVER_FAULTS.map((fault) => ({ ...fault, path: "/receiver/*" })) : []),
    ];
    for (const fault of faults)
      await this.#gateway.sandbox.control("/faults", { ...fault, times: ENDLESS, seed: this.#random.between(1, 1e9) });
    this.#isStopped = false;
  }

  /** Lasts until `stop`. */
  async cutOffProcessor(): Promise<void> {
    await this.stop();
    for (const path of API_PATHS) await this.#gateway.sandbox.fault("*", path, "drop-request", { times: ENDLESS });
  }

  async stop(): Promise<void> {
    const { sandbox } = this.#gateway;
    const armed: { path: string; times: number }[] = await sandbox.control("/faults");
    await sandbox.clearFaults();
    for (const { path, times } of armed) if (path.startsWith("/receiver")) this.#receiverFaults += ENDLESS - times;
    this.#isStopped = true;
  }

  /**
   * May jump the clock, change how events are delivered, or start an outage. A jump past a lease makes the sweep race a
   * request in flight, and one past two minutes makes it give up on a card.
   */
  async disturb(random: Random): Promise<void> {
    const { sandbox, advance } = this.#gateway;
    if (random.chance(0.2)) await advance(Number(random.weighted({ 1: 10, 4: 12, 16: 5, 125: 1 })));
    if (random.chance(0.04))
      await sandbox.control("/events", { delivery: random.pick(["normal", "hold", "drop", "chaos"]) });
    if (random.chance(0.002)) for (const path of API_PATHS) await sandbox.fault("*", path, "error-500", { times: 40 });
  }

  /** Advances the clock for as long as `work` takes, so that nobody waits for a lease or a retry in real time. */
  async fastForwardDuring(work: Promise<void>): Promise<void> {
    const done = work.then(() => true);
    let before = performance.eventLoopUtilization();
    while (!(await Promise.race([done, sleep(TICK_MS)]))) {
      // On a slow machine, more time would only mean more sweeps to fall behind with.
      const isIdle = performance.eventLoopUtilization(before).utilization < 0.6;
      before = performance.eventLoopUtilization();
      await this.#gateway.advance(isIdle ? 5 : 1);
    }
  }

  /**
   * Call `stop` first, which counts the receiver's faults. The calls include a few that were not the gateway's, such as
   * a shopper's answer to a challenge.
   */
  async counts(): Promise<{ processorCalls: number; processorFaults: number; receiverFaults: number }> {
    const { requests, faultsInjected, webhooksReceived } = await this.#gateway.sandbox.control("/stats");
    return {
      processorCalls: requests - webhooksReceived,
      processorFaults: faultsInjected - this.#receiverFaults,
      receiverFaults: this.#receiverFaults,
    };
  }

  /** The reader dies with a page of transactions half stored, or with it committed and before it knows that. */
  #cutSomePages(): void {
    const watched = new WeakSet<object>();
    this.#gateway.ctx.pool.on("acquire", (client) => {
      if (watched.has(client)) return;
      watched.add(client);
      const send = client.query.bind(client) as (...args: unknown[]) => Promise<unknown>;
      let isInPage = false;
      const cutAfter = async (args: unknown[]): Promise<never> => {
        isInPage = false;
        this.cutPages += 1;
        await send(...args);
        throw new Error(DATABASE_FAULT);
      };
      Object.assign(client, {
        query: (statement: { text?: string }, ...rest: unknown[]) => {
          const { text = "" } = statement;
          isInPage ||= text.includes("INSERT INTO balance_transactions");
          const shouldCut = isInPage && !this.#isStopped && this.#random.chance(0.04);
          if (text === "COMMIT" || text === "ROLLBACK") isInPage = false;
          return shouldCut ? cutAfter([statement, ...rest]) : send(statement, ...rest);
        },
      });
    });
  }

  /** A write that is lost, or that commits and then seems to fail, leaves what a crash at that point would. */
  #cutSomeWrites(): void {
    const { pool } = this.#gateway.ctx;
    const send = pool.query.bind(pool) as (...args: unknown[]) => Promise<unknown>;
    const cut = async (commits: boolean, args: unknown[]): Promise<never> => {
      this.cutWrites += 1;
      if (commits) await send(...args);
      throw Object.assign(new Error(DATABASE_FAULT), { code: "ECONNRESET" });
    };
    Object.assign(pool, {
      query: (statement: { name?: string }, ...rest: unknown[]) => {
        const shouldCut = !this.#isStopped && statement.name === "write-payments" && this.#random.chance(0.02);
        return shouldCut ? cut(this.#random.chance(0.5), [statement, ...rest]) : send(statement, ...rest);
      },
    });
  }
}
