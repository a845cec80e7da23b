import { type ClientOptions, settingsOf } from "./options";
import { Bills } from "./resources/bills";
import { Customers } from "./resources/customers";
import { Disputes } from "./resources/disputes";
import { Events } from "./resources/events";
import { Payments } from "./resources/payments";
import { Payouts } from "./resources/payouts";
import { Refunds } from "./resources/refunds";
import { Sessions } from "./resources/sessions";
import { Wallet } from "./resources/wallet";
import { Transport } from "./transport";

/** The merchant API, for one merchant. It holds the client secret, so it belongs on a server. Make one and share it. */
export class Tandem {
  readonly sessions: Sessions;
  readonly payments: Payments;
  readonly refunds: Refunds;
  readonly disputes: Disputes;
  readonly payouts: Payouts;
  readonly bills: Bills;
  readonly customers: Customers;
  readonly wallet: Wallet;
  readonly events: Events;

  constructor(options: ClientOptions) {
    const transport = new Transport(settingsOf(options));
    this.sessions = new Sessions(transport);
    this.payments = new Payments(transport);
    this.refunds = new Refunds(transport);
    this.disputes = new Disputes(transport);
    this.payouts = new Payouts(transport);
    this.bills = new Bills(transport);
    this.customers = new Customers(transport);
    this.wallet = new Wallet(transport);
    this.events = new Events(transport);
  }
}
