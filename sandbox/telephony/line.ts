import { randomBytes } from "node:crypto";
import { KeyedCard } from "./keyed-card";
import { type CallState, hasEnded, type PhoneAction } from "./views";

/** After this long the agent is taken to have the next caller, so that nobody has to dial before trying phone entry. */
const NEXT_CALLER_MS = 120_000;

export type Endpoint = "insert" | "inspect" | "remove";

export interface CasiReply {
  status: number;
  /** A string is sent as plain text. */
  body: string | object;
}

export interface Quirks {
  /** How long a line rings after an insert. */
  ringMs: number;
  /** The service answers a successful remove with 500, though its reference shows 200. */
  removeStatus: 200 | 500;
  /** Whether an inspect after a remove says CONNECTED, as it should, and not the 500 of a ringing call. */
  connectedAfterRemove: boolean;
  /** False plays an agent of whom the service has no record. */
  known: boolean;
}

/** One agent's phone line, and the call that is on it. */
export class Line {
  readonly quirks: Quirks = { ringMs: 500, removeStatus: 500, connectedAfterRemove: false, known: true };
  /** Given in place of the next replies of their endpoint. */
  scripted: (CasiReply & { endpoint: Endpoint })[] = [];
  readonly requests: Record<Endpoint, number> = { insert: 0, inspect: 0, remove: 0 };
  /** Set while the secure service is in the call's path. */
  secured: { reference: string; card: KeyedCard } | null = null;
  /** Whether this call has ever had an insert. */
  located = false;
  private current: CallState = "CONNECTED";
  private since = Date.now();

  constructor(readonly msid: string) {}

  get state(): CallState {
    const ageMs = Date.now() - this.since;
    if (this.current === "RINGING" && this.secured && ageMs >= this.quirks.ringMs) this.enter("CONFIRMED");
    if (hasEnded(this.current) && ageMs >= NEXT_CALLER_MS) this.enter("CONNECTED");
    return this.current;
  }

  /** The card being keyed, while tones are masked. */
  get card(): KeyedCard | null {
    return this.state === "CONFIRMED" ? (this.secured?.card ?? null) : null;
  }

  enter(state: CallState): void {
    if (hasEnded(state) || state === "CONNECTED") this.secured = null;
    if (hasEnded(state)) this.located = false;
    this.current = state;
    this.since = Date.now();
  }

  /** Gives the call's reference. A repeat changes nothing. */
  insert(): string {
    if (!this.secured) {
      this.secured = { reference: randomBytes(11).toString("hex").slice(1).toUpperCase(), card: new KeyedCard() };
      this.located = true;
      this.enter("RINGING");
    }
    return this.secured.reference;
  }

  remove(): void {
    if (this.state === "TRANSFERRING") this.secured = null;
    else this.enter("CONNECTED");
  }

  /** An action that does not fit the call's state is ignored, as a phone would ignore it. */
  act(action: PhoneAction): void {
    const { state } = this;
    if (hasEnded(state)) {
      if (action === "call") this.enter("CONNECTED");
    } else if (state === "TRANSFERRING") {
      if (action === "hangUp") this.enter("ABANDONED");
      if (action === "declineTransfer") this.enter("DECLINED");
      if (action === "answerTransfer") this.enter(this.secured ? "CONFIRMED" : "CONNECTED");
    } else {
      if (action === "hangUp") this.enter("DISCONNECTED");
      if (action === "transfer") this.enter("TRANSFERRING");
    }
  }
}
