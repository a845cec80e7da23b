import Stripe from "stripe";
import { addMs, type Clock, MINUTE_MS, SECOND_MS } from "@/server/platform/clock";
import { mapAsync } from "@/server/platform/iterables";
import type { Settings } from "@/server/platform/settings";
import { isMissing, plainDecline, ProcessorError } from "../errors";
import { createPacer, type Pacer } from "../pacing/pacer";
import type { Capabilities, Method, Processor } from "../types";
import { toAccount } from "./account-setup";
import { balanceCalls } from "./balances";
import { type CallObserver, connect, type Connection } from "./connection";
import { disputeCalls } from "./disputes";
import { CREDIT_EVENT_TYPE, LISTED_ONLY_TYPES, STRIPE_EVENT_TYPES, toEvent } from "./events";
import { toCharge, toDecline, toMethod, toMethodState, toRefund, toSetup } from "./from-stripe";
import { createInspector } from "./inspector";
import { LEGACY_PARAMS } from "./legacy-params";
import { createdWithin, methodParams, PARAMS } from "./to-stripe";
import { verifyEvent } from "./verify-event";

/** A search starts this much earlier than the call it looks for, in case the two clocks differ. */
const CLOCK_MARGIN_MS = 10 * MINUTE_MS;

type Part<Name extends keyof Processor> = Pick<Processor, Name>;

function capabilitiesOf({ sandboxUrl, sandboxStrict, stripe }: Settings): Capabilities {
  const inSandbox = sandboxUrl !== null;
  const hasExtras = inSandbox && !sandboxStrict;
  return {
    minimumCharge: hasExtras ? 1 : 50,
    healthcareAmounts: hasExtras,
    credits: hasExtras,
    partialAuthorization: stripe.partialAuthorization,
    phoneOrders: stripe.phoneOrders,
    telDebits: stripe.telDebits,
    // Stripe allows a quiet account 10,000 reads a month, and resends an event for three days anyway.
    eventListEveryMs: inSandbox ? 10 * SECOND_MS : 10 * MINUTE_MS,
    rationsReads: !inSandbox,
  };
}

function supportedMethod(method: Stripe.PaymentMethod): Method {
  const supported = toMethod(method);
  if (supported) return supported;
  const message = "Only cards and US bank accounts are accepted.";
  throw new ProcessorError(message, plainDecline("payment_method_unsupported", message));
}

function walletCalls({
  stripe,
  call,
}: Connection): Part<
  | `${"create" | "read"}Customer`
  | `${"read" | "update" | "attach" | "detach"}Method`
  | "setUp"
  | "readSetup"
  | "cancelSetup"
> {
  const methods = stripe.paymentMethods;
  return {
    // No fixed idempotency key: a 500 stored under it would block the customer for a day, and a spare empty customer is
    // harmless.
    createCustomer: async (customerId) =>
      (await call("create_customer", () => stripe.customers.create({ metadata: { customerId } }))).id,
    async readCustomer(id) {
      try {
        return (await call("read_customer", () => stripe.customers.retrieve(id))).deleted ? "DELETED" : "EXISTS";
      } catch (error) {
        if (isMissing(error)) return "UNKNOWN";
        throw error;
      }
    },
    async readMethod(id) {
      const method = await call("read_method", () => methods.retrieve(id));
      return { method: supportedMethod(method), ...toMethodState(method) };
    },
    updateMethod: async (id, changes) =>
      supportedMethod(await call("update_method", () => methods.update(id, methodParams(changes)))),
    async attachMethod(id, customer) {
      await call("attach_method", () => methods.attach(id, { customer }));
    },
    async detachMethod(id) {
      await call("detach_method", () => methods.detach(id));
    },
    setUp: async ({ params }, idempotencyKey) =>
      toSetup(await call("set_up", () => stripe.setupIntents.create(params, { idempotencyKey }))),
    readSetup: async (id) => toSetup(await call("read_setup", () => stripe.setupIntents.retrieve(id))),
    async cancelSetup(id) {
      await call("cancel_setup", () => stripe.setupIntents.cancel(id));
    },
  };
}

/** Stripe reports a decline as an error that carries the intent. */
function declinedIntent(error: unknown): Stripe.PaymentIntent {
  if (error instanceof Stripe.errors.StripeCardError && error.payment_intent?.status === "requires_payment_method") {
    const { code, decline_code, advice_code, network_advice_code, network_decline_code } = error;
    const reported = {
      code,
      decline_code,
      advice_code,
      network_advice_code,
      network_decline_code,
      message: toDecline(error).message,
    };
    const failure = { ...reported, ...error.payment_intent.last_payment_error };
    return { ...error.payment_intent, last_payment_error: failure as Stripe.PaymentIntent.LastPaymentError };
  }
  throw error;
}

/**
 * Stripe may refuse `error_on_requires_action` beside `allowed_payment_method_types`. The charge then goes without it,
 * under a key of its own, and the engine releases an intent that asks for a shopper who is not there.
 */
async function createIntent(
  stripe: Stripe,
  params: Stripe.PaymentIntentCreateParams,
  idempotencyKey: string,
): Promise<Stripe.PaymentIntent> {
  try {
    return await stripe.paymentIntents.create(params, { idempotencyKey });
  } catch (error) {
    const { error_on_requires_action: wasSent, ...without } = params;
    const isInvalid = error instanceof Stripe.errors.StripeInvalidRequestError && !error.payment_intent;
    if (!wasSent || !isInvalid || !`${error.param} ${error.message}`.includes("error_on_requires_action")) throw error;
    return stripe.paymentIntents.create(without, { idempotencyKey: `${idempotencyKey}:may-require-action` });
  }
}

function chargeCalls({
  stripe,
  call,
  list,
}: Connection): Part<"charge" | "readCharge" | "findCharge" | "capture" | "release" | "listCharges"> {
  const intents = stripe.paymentIntents;
  const readCharge: Processor["readCharge"] = async (id) =>
    toCharge(await call("read_charge", () => intents.retrieve(id, { expand: ["latest_charge"] })));
  // Stripe's search can lag by an hour, so only its list can prove that a charge is absent.
  const findCharge: Processor["findCharge"] = async (allocationId, customer, since) => {
    const filter = {
      customer: customer ?? undefined,
      created: createdWithin({ from: addMs(since, -CLOCK_MARGIN_MS) }),
    };
    for await (const intent of list("list_charges", (page) => intents.list({ ...filter, ...page }))) {
      if (intent.metadata.paymentAllocationId === allocationId) return readCharge(intent.id);
    }
    return null;
  };
  return {
    readCharge,
    async charge({ params }, idempotencyKey) {
      const create = (): Promise<Stripe.PaymentIntent> =>
        createIntent(stripe, params as Stripe.PaymentIntentCreateParams, idempotencyKey).catch(declinedIntent);
      return toCharge(await call("authorize", create));
    },
    findCharge: (allocationId, customer, since) =>
      // Stripe may refuse to filter by a customer who has been deleted.
      findCharge(allocationId, customer, since).catch((error: unknown) =>
        customer && isMissing(error) ? findCharge(allocationId, null, since) : Promise.reject(error),
      ),
    capture: async (id, { params }, idempotencyKey) =>
      toCharge(await call("capture", () => intents.capture(id, params, { idempotencyKey }))),
    release: async (id, { params }, idempotencyKey) =>
      toCharge(await call("release", () => intents.cancel(id, params, { idempotencyKey }))),
    listCharges(period) {
      const filter = { created: createdWithin(period), expand: ["data.latest_charge"] };
      return mapAsync(
        list("list_charges", (page) => intents.list({ ...filter, ...page })),
        toCharge,
      );
    },
  };
}

function refundCalls({
  stripe,
  call,
  list,
}: Connection): Part<"refund" | "credit" | "readRefund" | "readCredit" | "listRefunds" | "listCredits"> {
  return {
    refund: async ({ params }, idempotencyKey) =>
      toRefund(await call("refund", () => stripe.refunds.create(params, { idempotencyKey }))),
    credit: async ({ params }, idempotencyKey) =>
      toRefund(
        await call<Stripe.Refund>("credit", () =>
          stripe.rawRequest("POST", "/v1/credits", { ...params }, { idempotencyKey }),
        ),
      ),
    readRefund: async (id) => toRefund(await call("read_refund", () => stripe.refunds.retrieve(id))),
    readCredit: async (id) =>
      toRefund(
        await call<Stripe.Refund>("read_credit", () =>
          stripe.rawRequest("GET", `/v1/credits/${encodeURIComponent(id)}`),
        ),
      ),
    listRefunds({ chargeId, ...period }) {
      const filter = { payment_intent: chargeId, created: createdWithin(period) };
      return mapAsync(
        list("list_refunds", (page) => stripe.refunds.list({ ...filter, ...page })),
        toRefund,
      );
    },
    listCredits({ processorCustomerId: customer, ...period }) {
      const { gte, lte } = createdWithin(period);
      const credits = list<Stripe.Refund>("list_credits", (page) => {
        const given = Object.entries({ customer, "created[gte]": gte, "created[lte]": lte, ...page });
        const query = new URLSearchParams(given.flatMap(([name, value]) => (value ? [[name, String(value)]] : [])));
        return stripe.rawRequest("GET", `/v1/credits?${query.toString()}`);
      });
      return mapAsync(credits, toRefund);
    },
  };
}

/** The one adapter, for Stripe and the sandbox alike. */
export function createStripeProcessor(
  settings: Settings,
  clock: Clock,
  observe: CallObserver = () => undefined,
  pacer: Pacer = createPacer(clock),
): Processor {
  const connection = connect(settings.stripe, clock, observe, pacer);
  const { stripe, call, list } = connection;
  const capabilities = capabilitiesOf(settings);
  return {
    capabilities,
    isReachable: connection.isReachable,
    inLane: pacer.inLane,
    prepare: (operation, request) => ({ operation, params: PARAMS[operation](request, capabilities) }),
    prepareLegacy: (operation, request) => ({ operation, params: LEGACY_PARAMS[operation](request, capabilities) }),
    inspect: createInspector(stripe, settings.stripe.publishableKey),
    readAccount: async () => toAccount(await call("read_account", () => stripe.accounts.retrieveCurrent())),
    ...walletCalls(connection),
    ...chargeCalls(connection),
    ...refundCalls(connection),
    ...balanceCalls(connection),
    ...disputeCalls(connection),
    verifyEvent: (body, signature) => verifyEvent(settings.stripe.webhookSecrets, body, signature),
    async eventsAfter(start) {
      const all = [...STRIPE_EVENT_TYPES, ...LISTED_ONLY_TYPES, ...(capabilities.credits ? [CREDIT_EVENT_TYPE] : [])];
      // Stripe filters by 20 types at most, and an open review is read each day anyway.
      const types = all.filter((type) => type !== "review.closed");
      if (typeof start === "string") {
        const { data } = await call("list_events", () =>
          stripe.events.list({ types, limit: 100, ending_before: start }),
        );
        return data.map(toEvent).reverse();
      }
      // Lists run newest first, so the oldest event is at the end of the last page.
      const created = createdWithin({ from: addMs(start, -CLOCK_MARGIN_MS) });
      let oldest: Stripe.Event | undefined;
      for await (const event of list("list_events", (page) => stripe.events.list({ types, created, ...page })))
        oldest = event;
      return oldest ? [toEvent(oldest)] : [];
    },
  };
}
