import type { Handler } from "../http/handler";
import type { SandboxOptions } from "../options";
import type { Store } from "../storage/store";
import type { AccountSetup } from "./core/account-setup";
import { StripeApi } from "./api/stripe-api";
import { IdempotencyKeys } from "./api/idempotency";
import { failChosenPayout, type OutsideTransaction, type PayoutFailure, postFromOutside } from "./payouts/controls";
import { postEarlierFunds } from "./balances/earlier-funds";
import { renderTransaction } from "./balances/render";
import { Account } from "./core/account";
import { featuresOf } from "./core/features";
import { runDueTimers } from "./run-timers";
import { disputeFromOutside, type OutsideDispute } from "./disputes/outside-dispute";
import { renderDispute } from "./disputes/render";
import { Delivery } from "./events/delivery";
import { changeFromOutside, type OutsideChange } from "./methods/outside-changes";
import { renderMethod } from "./methods/render";
import { challengeHandler } from "./pages/challenge";
import { microdepositsHandler } from "./pages/microdeposits";
import { copyPayment, type PaymentCopies } from "./payments/copies";
import { backdate, type Backdating } from "./payouts/backdate";
import { renderPayout } from "./payouts/render";

const TICK_MS = 100;
const PRUNE_MS = 60_000;

/** The stand-in for Stripe: its API, its hosted pages, its events and its clock. */
export class Processor {
  readonly handlers: Handler[];
  readonly api: StripeApi;
  readonly setup: AccountSetup;
  readonly keys: IdempotencyKeys;
  readonly delivery: Delivery;
  private readonly account: Account;
  private readonly intervals: NodeJS.Timeout[];

  constructor(store: Store, url: string, options: SandboxOptions) {
    const account = new Account(store, url, options.secretKey, featuresOf(options.strict ?? false));
    this.account = account;
    this.setup = account.setup;
    this.setup.delivery = { url: options.eventsUrl, events: options.enabledEvents };
    this.keys = new IdempotencyKeys(account);
    this.api = new StripeApi(account, this.keys, options);
    this.delivery = new Delivery(account, options);
    account.events.outbox = this.delivery;
    this.handlers = [this.api.handle, challengeHandler(account), microdepositsHandler(account)];
    postEarlierFunds(account);
    this.advanceClock(0);
    this.intervals = [setInterval(() => runDueTimers(account), TICK_MS), setInterval(() => this.prune(), PRUNE_MS)];
  }

  /** Unix seconds by the processor's clock. */
  now(): number {
    return this.account.clock.now();
  }

  advanceClock(seconds: number): void {
    runDueTimers(this.account, Math.round(seconds * 1000));
    this.prune();
  }

  changeMethod(change: OutsideChange): object {
    return renderMethod(changeFromOutside(this.account, change));
  }

  failPayout(choice: PayoutFailure): object {
    return renderPayout(failChosenPayout(this.account, choice));
  }

  addTransaction(terms: OutsideTransaction): object {
    return renderTransaction(this.account, postFromOutside(this.account, terms));
  }

  dispute(dispute: OutsideDispute): object {
    return renderDispute(this.account, disputeFromOutside(this.account, dispute));
  }

  backdate(past: Backdating): object {
    return backdate(this.account, past);
  }

  copyPayment(order: PaymentCopies): object {
    return copyPayment(this.account, order);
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
