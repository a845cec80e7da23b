import Stripe from "stripe";
import { SECOND_MS } from "@/server/platform/clock";
import type { ReadFault, Reading, SetupInspector } from "../account-setup";
import { toAccount, toDomain, toEndpoint, toThinEndpoint } from "./account-setup";

const OPTIONS = { timeout: 5 * SECOND_MS };
const ONE = { limit: 1 };
/** Stripe allows an account 16 endpoints. */
const ALL = { limit: 100 };
const NO_SUCH_INTENT = { id: "pi_0", client_secret: "pi_0_secret_0" };

/** For each permission that payments need, a read that it allows. Only a write could prove the rest of a Write. */
const PERMISSIONS: Record<string, (stripe: Stripe) => Promise<object>> = {
  "PaymentIntents: Write": (stripe) => stripe.paymentIntents.list(ONE, OPTIONS),
  "SetupIntents: Write": (stripe) => stripe.setupIntents.list(ONE, OPTIONS),
  "PaymentMethods: Write": (stripe) => stripe.paymentMethods.list({ ...ONE, type: "card" }, OPTIONS),
  "Customers: Write": (stripe) => stripe.customers.list(ONE, OPTIONS),
  "Charges: Read": (stripe) => stripe.charges.list(ONE, OPTIONS),
  "Refunds: Write": (stripe) => stripe.refunds.list(ONE, OPTIONS),
  "Disputes: Read": (stripe) => stripe.disputes.list(ONE, OPTIONS),
  "Events: Read": (stripe) => stripe.events.list(ONE, OPTIONS),
};

const OPTIONAL_PERMISSIONS: typeof PERMISSIONS = {
  "Files: Write, to answer disputes": (stripe) => stripe.files.list(ONE, OPTIONS),
  "Early Fraud Warnings: Read, to show them": (stripe) => stripe.radar.earlyFraudWarnings.list(ONE, OPTIONS),
  "Reviews: Write, to show and approve them": (stripe) => stripe.reviews.list(ONE, OPTIONS),
};

const PAYOUT_PERMISSIONS: typeof PERMISSIONS = {
  "Balance: Read": (stripe) => stripe.balance.retrieve({}, OPTIONS),
  "Balance Transaction Sources: Read": (stripe) =>
    stripe.balanceTransactions.list({ ...ONE, expand: ["data.source"] }, OPTIONS),
  "Payouts: Read": (stripe) => stripe.payouts.list(ONE, OPTIONS),
};

const CONNECT_PERMISSIONS: typeof PERMISSIONS = {
  "Transfers: Read": (stripe) => stripe.transfers.retrieve("tr_0", {}, OPTIONS).catch(ifRefused(["NOT_FOUND"], {})),
  "Application Fees: Read": (stripe) =>
    stripe.applicationFees.retrieve("fee_0", {}, OPTIONS).catch(ifRefused(["NOT_FOUND"], {})),
};

/** Stripe's messages quote a part of the key, so none is passed on. */
function toFault(error: unknown): ReadFault {
  if (!(error instanceof Stripe.errors.StripeError) || !error.statusCode)
    return { kind: "NO_ANSWER", detail: "no reply" };
  const { statusCode, code, message } = error;
  if (statusCode === 401) return { kind: "KEY_REJECTED" };
  if (statusCode === 400 || statusCode === 404 || code === "account_invalid") return { kind: "NOT_FOUND" };
  if (statusCode === 403) return { kind: "NOT_PERMITTED", permission: /\brak_\w+/.exec(message)?.[0] ?? null };
  return { kind: "NO_ANSWER", detail: `status ${statusCode}` };
}

async function read<Value>(work: () => Promise<Value>): Promise<Reading<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { fault: toFault(error) };
  }
}

/** Gives `fallback` where Stripe refuses in one of these ways, and throws any other error on. */
function ifRefused<Value>(kinds: ReadFault["kind"][], fallback: Value): (error: unknown) => Value {
  return (error) => {
    if (kinds.includes(toFault(error).kind)) return fallback;
    throw error;
  };
}

async function greet(stripe: Stripe): Promise<{ time: Date | null }> {
  const headers = await stripe.events.list(ONE, OPTIONS).then(
    ({ lastResponse }) => lastResponse.headers,
    (error: unknown) => {
      if (error instanceof Stripe.errors.StripePermissionError) return error.headers;
      throw error;
    },
  );
  return { time: headers?.date ? new Date(headers.date) : null };
}

async function missingPermissions(stripe: Stripe, permissions: typeof PERMISSIONS): Promise<string[]> {
  const missing = [];
  for (const [name, tryRead] of Object.entries(permissions)) {
    if (!(await tryRead(stripe).catch(ifRefused(["NOT_PERMITTED"], null)))) missing.push(name);
  }
  return missing;
}

/** Reads a payment as a browser would, which works only with a key of the same account. */
async function tryPublishableKey(stripe: Stripe, apiKey: string): Promise<{ isSameAccount: boolean | null }> {
  const newest = await stripe.paymentIntents.list(ONE, OPTIONS).then(
    ({ data }) => data[0],
    () => undefined,
  );
  const { id, client_secret } = newest ?? NO_SUCH_INTENT;
  const found = await stripe.paymentIntents
    .retrieve(id, { client_secret: client_secret ?? undefined }, { ...OPTIONS, apiKey })
    .catch(ifRefused(["NOT_FOUND"], null));
  return { isSameAccount: newest ? found !== null : null };
}

/** Only the v2 API tells a thin endpoint. Some keys and accounts cannot use it, and then only v1's list counts. */
async function readEndpoints(stripe: Stripe): Promise<ReturnType<typeof toEndpoint>[]> {
  const [listed, destinations] = await Promise.all([
    stripe.webhookEndpoints.list(ALL, OPTIONS),
    stripe.v2.core.eventDestinations.list({ ...ALL, include: ["webhook_endpoint.url"] }, OPTIONS).catch(() => null),
  ]);
  const thin = destinations?.data.filter(({ event_payload }) => event_payload === "thin") ?? [];
  const snapshot = listed.data.filter((endpoint) => !thin.some(({ id }) => id === endpoint.id));
  return [...snapshot.map(toEndpoint), ...thin.map(toThinEndpoint)];
}

export function createInspector(stripe: Stripe, publishableKey: string): SetupInspector {
  return {
    account: (id) => read(async () => toAccount(await stripe.accounts.retrieve(id ?? null, {}, OPTIONS))),
    find: ({ kind, id }) =>
      read<unknown>(() => (kind === "payment" ? stripe.paymentIntents : stripe.customers).retrieve(id, {}, OPTIONS)),
    greet: () => read(() => greet(stripe)),
    missingPermissions: () => read(() => missingPermissions(stripe, PERMISSIONS)),
    missingOptionalPermissions: () => read(() => missingPermissions(stripe, OPTIONAL_PERMISSIONS)),
    missingPayoutPermissions: ({ hasConnected }) =>
      read(() => missingPermissions(stripe, { ...PAYOUT_PERMISSIONS, ...(hasConnected && CONNECT_PERMISSIONS) })),
    publishableKey: () => read(() => tryPublishableKey(stripe, publishableKey)),
    endpoints: () => read(() => readEndpoints(stripe)),
    domain: (name) =>
      read(async () => {
        const { data } = await stripe.paymentMethodDomains.list({ domain_name: name }, OPTIONS);
        return data.map(toDomain)[0] ?? null;
      }),
  };
}
