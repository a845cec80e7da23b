import { randomUUID } from "node:crypto";
import type { DemoMerchant } from "@/server/core/merchants/demo-credentials";

export interface ApiReply {
  status: number;
  headers: Headers;
  body: any;
  /** `body.data` */
  data: any;
}

type HeaderMap = Record<string, string | undefined>;

/** Sees each request and its reply, and throws to fail the test that made it. */
export type Inspector = (method: string, path: string, reply: ApiReply) => void;

/** A string or bytes are sent as they are, anything else as JSON. A header set to undefined is left out. */
export async function send(
  baseUrl: string,
  method: string,
  path: string,
  body: unknown,
  headers: HeaderMap,
): Promise<ApiReply> {
  const isRaw = body === undefined || typeof body === "string" || body instanceof Uint8Array;
  const response = await fetch(path.startsWith("http") ? path : baseUrl + path, {
    method,
    headers: Object.entries({ "Content-Type": "application/json", ...headers }).filter(
      ([, value]) => value !== undefined,
    ) as [string, string][],
    body: isRaw ? (body as BodyInit | undefined) : JSON.stringify(body),
  });
  const text = await response.text();
  const parsed = text ? JSON.parse(text) : undefined;
  return { status: response.status, headers: response.headers, body: parsed, data: parsed?.data };
}

function httpClient(baseUrl: string, identity: () => Promise<HeaderMap>, inspect: Inspector) {
  async function call(method: string, path: string, body?: unknown, headers: HeaderMap = {}) {
    const reply = await send(baseUrl, method, path, body, { ...(await identity()), ...headers });
    inspect(method, path, reply);
    return reply;
  }
  return {
    call,
    get: (path: string, headers?: HeaderMap) => call("GET", path, undefined, headers),
    post: (path: string, body?: unknown, headers?: HeaderMap) => call("POST", path, body, headers),
    patch: (path: string, body?: unknown, headers?: HeaderMap) => call("PATCH", path, body, headers),
  };
}

export function dataOf(reply: ApiReply) {
  if (reply.status >= 300) throw new Error(`Expected success, got ${reply.status} ${JSON.stringify(reply.body)}`);
  return reply.data;
}

export const WEB_CONSENT = {
  merchantConsentText: "I authorize this debit.",
  collectionTimestamp: "2026-12-01T10:00:00Z",
  collectionDetails: { type: "WEB", web: { ipAddress: "203.0.113.7", userAgent: "Test browser" } },
};

export interface Wallet {
  customer: { hsid: string };
  /** In the order of the tokens that were saved. */
  ids: string[];
}

/** A merchant's server, speaking HTTP to the gateway. */
export function merchantClient(baseUrl: string, merchant: DemoMerchant, inspect: Inspector = () => {}) {
  let cachedToken: Promise<string> | undefined;

  async function token(scope?: string): Promise<string> {
    const form = {
      grant_type: "client_credentials",
      client_id: merchant.clientId,
      client_secret: merchant.clientSecret,
    };
    const body = new URLSearchParams({ ...form, ...(scope && { scope }) });
    const response = await fetch(`${baseUrl}/oauth2/token`, { method: "POST", body });
    if (!response.ok) throw new Error(`No token: ${await response.text()}`);
    return (await response.json()).access_token;
  }
  const identity = async () => ({
    Authorization: `Bearer ${await (cachedToken ??= token())}`,
    "X-Merchant-Id": merchant.id,
  });
  const api = httpClient(baseUrl, identity, inspect);

  /** A request for `amounts[n]` cents from the wallet's nth method. */
  function paymentRequest({ customer, ids }: Wallet, amounts: number[], more: object = {}) {
    return {
      merchantTransactionId: randomUUID(),
      amount: amounts.reduce((sum, cents) => sum + cents, 0),
      customer,
      paymentAllocations: amounts.map((amount, index) => ({ amount, paymentMethodId: ids[index] })),
      ...more,
    };
  }

  /** A client with a checkout session's `user` token. */
  function holderOf(id: string) {
    const view = async () => dataOf(await api.get(`/v2/checkout-sessions/${id}`, { Authorization: undefined }));
    const shopper = async () => ({
      Authorization: `Bearer ${(await view()).accessToken}`,
      "X-Merchant-Id": merchant.id,
      "X-Checkout-Id": id,
    });
    return {
      id,
      view,
      poll: async () => dataOf(await api.get(`/v2/sessions/${id}`)),
      ...httpClient(baseUrl, shopper, inspect),
    };
  }

  return {
    ...merchant,
    ...api,
    token,
    forgetToken: () => void (cachedToken = undefined),
    paymentRequest,
    pay: (wallet: Wallet, amounts: number[], more?: object, headers?: HeaderMap) =>
      api.post("/v2/payments", paymentRequest(wallet, amounts, more), headers),
    refund: (request: object, headers?: HeaderMap) =>
      api.post("/v2/refunds", { merchantTransactionId: randomUUID(), ...request }, headers),
    payment: async (id: string) => dataOf(await api.get(`/v2/payments/${id}`)),
    /** A new customer with these methods saved: tokens such as "pm_card_visa", or inline methods. */
    async wallet(...methods: (string | object)[]): Promise<Wallet> {
      const customer = { hsid: randomUUID() };
      const ids = [];
      for (const method of methods) {
        const paymentMethod = typeof method === "string" ? { vendorPaymentMethodId: method } : method;
        ids.push(
          dataOf(await api.post("/v2/token/setup-payment-methods", { customer, paymentMethod })).paymentMethodId,
        );
      }
      return { customer, ids };
    },
    /** Creates a checkout session, and returns a client with its `user` token. */
    checkout: async (request: object) => holderOf(dataOf(await api.post("/v2/sessions", request)).checkoutSessionId),
    holderOf,
  };
}

export type MerchantClient = ReturnType<typeof merchantClient>;
