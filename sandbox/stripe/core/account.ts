import type { Store } from "../../storage/store";
import { AccountSetup } from "./account-setup";
import { Balances } from "./balances";
import { EventLog } from "./event-log";
import { Clock } from "./clock";
import { Collection, type Stored } from "./collection";
import type { Features } from "./features";
import { newId } from "./ids";
import type { PayoutRecord } from "./money-records";
import type {
  ChargeRecord,
  CreditRecord,
  CustomerRecord,
  DisputeRecord,
  FileRecord,
  MandateRecord,
  MethodRecord,
  PaymentRecord,
  RefundRecord,
  ReviewRecord,
  SetupRecord,
  WarningRecord,
} from "./records";
import { Timers } from "./timers";

/** The books of the one Stripe account that the sandbox plays. Every change to them is synchronous. */
export class Account {
  readonly clock: Clock;
  readonly setup: AccountSetup;
  readonly timers: Timers;
  readonly events: EventLog;
  readonly balances: Balances;
  readonly payouts: Collection<PayoutRecord, "owner">;
  readonly customers: Collection<CustomerRecord, "email">;
  readonly methods: Collection<MethodRecord, "customer">;
  readonly mandates: Collection<MandateRecord>;
  readonly setups: Collection<SetupRecord, "customer">;
  readonly payments: Collection<PaymentRecord, "customer">;
  readonly charges: Collection<ChargeRecord, "customer" | "payment">;
  readonly refunds: Collection<RefundRecord, "payment">;
  readonly credits: Collection<CreditRecord, "customer">;
  readonly files: Collection<FileRecord>;
  readonly warnings: Collection<WarningRecord, "payment">;
  readonly reviews: Collection<ReviewRecord, "payment">;
  readonly disputes: Collection<DisputeRecord, "payment">;

  constructor(
    readonly store: Store,
    /** The sandbox's own address, for links to its pages. */
    readonly url: string,
    readonly secretKey: string,
    readonly features: Features,
  ) {
    this.clock = new Clock(store.table("clock"));
    this.setup = new AccountSetup(store.table("setup"));
    this.timers = new Timers(store.table("timers"), this.clock);
    this.events = new EventLog(store, this.clock);
    this.balances = new Balances(store, this.clock, this.timers);
    this.payouts = new Collection("payout", store.table<PayoutRecord>("payouts"), ["owner"]);
    this.customers = new Collection("customer", store.table<CustomerRecord>("customers"), ["email"]);
    this.methods = new Collection("PaymentMethod", store.table<MethodRecord>("methods"), ["customer"]);
    this.mandates = new Collection("mandate", store.table<MandateRecord>("mandates"));
    this.setups = new Collection("setup_intent", store.table<SetupRecord>("setups"), ["customer"]);
    this.payments = new Collection("payment_intent", store.table<PaymentRecord>("payments"), ["customer"]);
    this.charges = new Collection("charge", store.table<ChargeRecord>("charges"), ["customer", "payment"]);
    this.refunds = new Collection("refund", store.table<RefundRecord>("refunds"), ["payment"]);
    this.credits = new Collection("credit", store.table<CreditRecord>("credits"), ["customer"]);
    this.files = new Collection("file", store.table<FileRecord>("files"));
    this.warnings = new Collection("early fraud warning", store.table<WarningRecord>("warnings"), ["payment"]);
    this.reviews = new Collection("review", store.table<ReviewRecord>("reviews"), ["payment"]);
    this.disputes = new Collection("dispute", store.table<DisputeRecord>("disputes"), ["payment"]);
  }

  /** The id and creation time of a new object. */
  stamp(prefix: string): Stored {
    return { id: newId(prefix), created: this.clock.now() };
  }
}
