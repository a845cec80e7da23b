import { randomUUID } from "node:crypto";
import { stack } from "./stack";

const tokens = new Map<string, string>();

async function tokenOf({ clientId, clientSecret }: { clientId: string; clientSecret: string }) {
  if (!tokens.has(clientId)) {
    const body = new URLSearchParams({
      grant_type: "client_credentials",
      client_id: clientId,
      client_secret: clientSecret,
    });
    const reply = await fetch(`${stack().baseUrl}/oauth2/token`, { method: "POST", body });
    tokens.set(clientId, (await reply.json()).access_token);
  }
  return tokens.get(clientId)!;
}

/** Calls the merchant API as the first merchant, or as the one at `merchant`. It never throws for a status. */
export async function callApi(method: string, path: string, body?: object, { merchant = 0 } = {}) {
  const credentials = stack().merchants[merchant]!;
  const send = async () =>
    fetch(stack().baseUrl + path, {
      method,
      headers: {
        Authorization: `Bearer ${await tokenOf(credentials)}`,
        "X-Merchant-Id": credentials.id,
        "Content-Type": "application/json",
      },
      body: body && JSON.stringify(body),
    });
  let reply = await send();
  // A long run outlives its token.
  if (reply.status === 401 && tokens.delete(credentials.clientId)) reply = await send();
  const text = await reply.text();
  return { status: reply.status, body: text ? JSON.parse(text) : null };
}

/** The `data` of a call that must succeed. */
export async function api(...call: Parameters<typeof callApi>) {
  const { status, body } = await callApi(...call);
  if (status >= 300) throw new Error(`${call[0]} ${call[1]} answered ${status}: ${JSON.stringify(body)}`);
  return body?.data;
}

export function newCustomer(details = {}) {
  return { hsid: randomUUID(), firstName: "Pat", lastName: "Example", email: "pat@example.com", ...details };
}

/** Saves one of the processor's test methods, such as "pm_card_visa", and gives its id. */
export async function saveCard(customer: object, token: string, preferences = {}): Promise<string> {
  const paymentMethod = { type: "CARD", vendorPaymentMethodId: token, ...preferences };
  return (await api("POST", "/v2/token/setup-payment-methods", { customer, paymentMethod })).paymentMethodId;
}

export const walletOf = (customer: object) => api("POST", "/v2/payment-methods/search", { customer });
