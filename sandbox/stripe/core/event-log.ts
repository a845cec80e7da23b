import type Stripe from "stripe";
import type { Archive } from "../../storage/archive";
import type { Store } from "../../storage/store";
import { type Clock, DAY_SECONDS } from "./clock";
import { Collection } from "./collection";
import { newId } from "./ids";
import { PLATFORM } from "./money-records";
import type { AnyRecord, EventRecord } from "./records";

const RETENTION_SECONDS = 30 * DAY_SECONDS;

export type EventType = Stripe.Event.Type | `credit.${"created" | "updated" | "failed"}`;

export interface EventContent {
  /** The object as it was at that moment. */
  record: AnyRecord;
  previous?: object;
  cause?: Stripe.Event.Request;
}

/** The account's events of the last 30 days. */
export class EventLog {
  readonly records: Collection<EventRecord>;
  /** The API request that is running, if any. */
  cause: Stripe.Event.Request | undefined;
  /** The queue of events to deliver, which `Processor` sets. */
  outbox: { add(event: EventRecord): void; has(id: string): boolean } | undefined;
  private readonly contents: Archive;

  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
  ) {
    this.records = new Collection("event", store.table<EventRecord>("events"));
    this.contents = store.archive("events");
  }

  emit(type: EventType, record: AnyRecord, previous?: object): void {
    const content = this.contents.append(JSON.stringify({ record, previous, cause: this.cause }));
    const owner = record.object === "payout" && record.owner !== PLATFORM ? record.owner : undefined;
    const created = this.clock.now();
    const event = this.records.save({ id: newId("evt"), object: "event", created, type, content, owner });
    this.outbox?.add(event);
  }

  contentOf(event: EventRecord): EventContent {
    return JSON.parse(this.contents.read(event.content).toString()) as EventContent;
  }

  prune(): void {
    const isWanted = (event: EventRecord): boolean => this.outbox?.has(event.id) ?? false;
    const cutoff = this.clock.now() - RETENTION_SECONDS;
    // A jump of the clock must not take away an event that is still to be delivered.
    const firstKept = this.records.all.find((event) => event.created >= cutoff || isWanted(event));
    this.records.deleteCreatedBefore(firstKept?.created ?? cutoff);
    this.store.commit();
    this.contents.discardBefore(this.records.all[0]?.content);
  }
}

/** A pattern is a whole type, or the start of one followed by `*`. */
export function isOfType(type: string, patterns: string[] | undefined): boolean {
  return (
    patterns?.some((pattern) => (pattern.endsWith("*") ? type.startsWith(pattern.slice(0, -1)) : type === pattern)) ??
    true
  );
}
