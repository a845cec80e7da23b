import type Stripe from "stripe";
import { API_VERSION } from "../core/api-version";
import type { Account } from "../core/account";
import type { AnyRecord, EventRecord } from "../core/records";

type Event = Omit<Stripe.Event, "type" | "data"> & {
  type: string;
  data: { object: object; previous_attributes?: object };
};

export function renderEvent(
  account: Account,
  event: EventRecord,
  renderObject: (account: Account, record: AnyRecord) => object,
): Event {
  const { record, previous, cause } = account.events.contentOf(event);
  return {
    id: event.id,
    object: "event",
    account: event.owner,
    api_version: API_VERSION,
    created: event.created,
    data: { object: renderObject(account, record), previous_attributes: previous },
    livemode: false,
    pending_webhooks: account.events.outbox?.has(event.id) ? 1 : 0,
    request: cause ?? { id: null, idempotency_key: null },
    type: event.type,
  };
}
