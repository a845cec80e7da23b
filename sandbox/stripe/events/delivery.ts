import type { SandboxOptions } from "../../options";
import { seededRandom } from "../../seeded-random";
import type { Table } from "../../storage/table";
import { render } from "../api/render";
import type { Account } from "../core/account";
import type { EventRecord } from "../core/records";
import { Endpoint } from "./endpoint";
import { isOfType } from "../core/event-log";

export const DELIVERY_MODES = ["normal", "hold", "drop", "chaos"] as const;
export type DeliveryMode = (typeof DELIVERY_MODES)[number];

const CONCURRENCY = 16;
/** Soon at first, for a gateway that is restarting, and then slowly: about half an hour in all. */
const RETRY_DELAYS_MS = [250, 500, 1000, 2000, ...Array<number>(20).fill(3000), ...Array<number>(30).fill(60_000)];
/** How long nothing is sent after a failure to connect, so that a long queue costs little while the gateway is down. */
const PAUSE_MS = 200;
/** The "chaos" mode gathers events for this long, to have some to reorder. */
const CHAOS_WINDOW_MS = 250;

interface Send {
  id: string;
  failures: number;
  /** In the "chaos" mode each event is sent more than once, and counts as delivered after its last copy. */
  copies?: { left: number };
}

/** Takes events to the gateway. Those not yet accepted are stored, and are sent after a restart. */
export class Delivery {
  private readonly waiting: Table<true>;
  private readonly settings: Table<DeliveryMode>;
  private readonly endpoint: Endpoint;
  private readonly random = seededRandom(1);
  private readonly timers = new Set<NodeJS.Timeout>();
  private queue: Send[] = [];
  private gathered: string[] = [];
  private running = 0;
  private isPaused = false;
  /** Goes up when the mode changes, which voids the retries of sends that began before. */
  private era = 0;

  constructor(
    private readonly account: Account,
    private readonly options: SandboxOptions,
  ) {
    this.waiting = account.store.table("undelivered");
    this.settings = account.store.table("delivery");
    this.endpoint = new Endpoint(options.eventsUrl, options.webhookSecret);
    this.replan();
  }

  get mode(): DeliveryMode {
    return this.settings.get("mode") ?? "normal";
  }

  get undelivered(): number {
    return this.waiting.size;
  }

  has(id: string): boolean {
    return this.waiting.get(id) !== undefined;
  }

  add(event: EventRecord): void {
    if (this.mode === "drop" || !isOfType(event.type, this.options.enabledEvents)) return;
    this.waiting.put(event.id, true);
    this.plan(event.id);
  }

  setMode(mode: DeliveryMode): void {
    if (mode === this.mode) return;
    this.settings.put("mode", mode);
    this.replan();
  }

  close(): void {
    this.stop();
    this.endpoint.close();
  }

  private stop(): void {
    for (const timer of this.timers) clearTimeout(timer);
    this.timers.clear();
    this.queue = [];
    this.gathered = [];
    this.isPaused = false;
    this.era += 1;
  }

  private replan(): void {
    this.stop();
    for (const [id] of this.waiting.entries()) {
      if (this.mode === "drop") this.waiting.delete(id);
      else this.plan(id);
    }
  }

  private plan(id: string): void {
    if (this.mode === "normal") this.enqueue({ id, failures: 0 });
    if (this.mode === "chaos" && this.gathered.push(id) === 1) this.after(CHAOS_WINDOW_MS, () => this.scramble());
  }

  /** Sends the gathered events newest first, and then once or twice more in any order. */
  private scramble(): void {
    const newestFirst = this.gathered.splice(0).reverse();
    const sends = newestFirst.map((id) => ({ id, failures: 0, copies: { left: this.random() < 0.5 ? 2 : 3 } }));
    const repeats = sends
      .flatMap((send) => Array.from({ length: send.copies.left - 1 }, () => ({ ...send, rank: this.random() })))
      .sort((a, b) => a.rank - b.rank);
    for (const send of [...sends, ...repeats]) this.enqueue(send);
  }

  private enqueue(send: Send): void {
    // Sending is deferred, so that the change behind the event is complete and saved first.
    if (this.queue.push(send) === 1) setImmediate(() => this.pump());
  }

  private pump(): void {
    while (!this.isPaused && this.running < CONCURRENCY) {
      const send = this.queue.shift();
      if (!send) return;
      this.running += 1;
      void this.deliver(send)
        .catch((error: unknown) => console.error(`The sandbox could not send event ${send.id}:`, error))
        .finally(() => {
          this.running -= 1;
          this.pump();
        });
    }
  }

  private async deliver(send: Send): Promise<void> {
    const { era } = this;
    const event = this.account.events.records.find(send.id);
    if (!event) return this.waiting.delete(send.id);
    const outcome = await this.endpoint.post(JSON.stringify(render(this.account, event)));
    const retryMs = RETRY_DELAYS_MS[send.failures];
    if (outcome === "accepted" || retryMs === undefined) {
      if (!send.copies || --send.copies.left === 0) this.waiting.delete(send.id);
    } else if (era === this.era) {
      this.after(retryMs, () => this.enqueue({ ...send, failures: send.failures + 1 }));
      if (outcome === "unreachable") this.pause();
    }
  }

  private pause(): void {
    if (this.isPaused) return;
    this.isPaused = true;
    this.after(PAUSE_MS, () => {
      this.isPaused = false;
      this.pump();
    });
  }

  private after(ms: number, act: () => void): void {
    const timer = setTimeout(() => {
      this.timers.delete(timer);
      act();
    }, ms);
    this.timers.add(timer);
  }
}
