import type Stripe from "stripe";
import type { Handler } from "../http/handler";
import type { SandboxOptions } from "../options";
import type { Store } from "../storage/store";
import { ApiDoor } from "./api/door";
import { IdempotencyKeys } from "./api/idempotency";
import { Account } from "./core/account";
import { makeDueChanges } from "./due-changes";
import { Delivery } from "./events/delivery";
import { newMethod } from "./methods/create";
import { renderMethod } from "./methods/render";
import { challengeHandler } from "./pages/challenge";
import { microdepositsHandler } from "./pages/microdeposits";

const TICK_MS = 100;
const PRUNE_MS = 60_000;

export interface KeyedCard {
  number: string;
  expMonth: number;
  expYear: number;
  cvc?: string;
  postalCode?: string;
  name?: string;
}

/** The stand-in for Stripe: its API, its hosted pages, its events and its clock. */
export class Processor {
  readonly handlers: Handler[];
  readonly door: ApiDoor;
  readonly keys: IdempotencyKeys;
  readonly delivery: Delivery;
  private readonly account: Account;
  private readonly intervals: NodeJS.Timeout[];

  constructor(store: Store, url: string, options: SandboxOptions) {
    const account = new Account(store, url, options.secretKey);
    this.account = account;
    this.keys = new IdempotencyKeys(account);
    this.door = new ApiDoor(account, this.keys, options);
    this.delivery = new Delivery(account, options);
    account.events.outbox = this.delivery;
    this.handlers = [this.door.handle, challengeHandler(account), microdepositsHandler(account)];
    this.advanceClock(0);
    this.intervals = [setInterval(() => makeDueChanges(account), TICK_MS), setInterval(() => this.prune(), PRUNE_MS)];
  }

  /** Unix seconds by the processor's clock. */
  now(): number {
    return this.account.clock.now();
  }

  advanceClock(seconds: number): void {
    makeDueChanges(this.account, Math.round(seconds * 1000));
    this.prune();
  }

  /** Makes a payment method of a card that another stand-in collected. Throws a `StripeFailure` for a bad one. */
  tokenizeCard({ number, expMonth, expYear, cvc, postalCode, name }: KeyedCard): Stripe.PaymentMethod {
    const method = newMethod(this.account, {
      type: "card",
      card: { number, exp_month: expMonth, exp_year: expYear, cvc },
      billing_details: { name, address: { postal_code: postalCode } },
    });
    this.account.methods.save(method);
    this.account.store.commit();
    return renderMethod(method);
  }

  close(): void {
    for (const interval of this.intervals) clearInterval(interval);
    this.delivery.close();
  }

  private prune(): void {
    this.keys.prune();
    this.account.events.prune();
  }
}
