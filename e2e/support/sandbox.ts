import { Webhook } from "standardwebhooks";
import { stack } from "./stack";

/** Calls one of the sandbox's controls, such as "/faults". */
export async function control(method: string, path: string, body?: object) {
  const reply = await fetch(`${stack().sandboxUrl}/_sandbox${path}`, {
    method,
    headers: { "Content-Type": "application/json" },
    body: body && JSON.stringify(body),
  });
  const text = await reply.text();
  if (!reply.ok) throw new Error(`${method} /_sandbox${path} answered ${reply.status}: ${text}`);
  return text ? JSON.parse(text) : null;
}

/** The processor's payment intents for a recent transaction, oldest first. */
export async function intentsOf(merchantTransactionId: string): Promise<any[]> {
  const { sandboxUrl, processorSecretKey } = stack();
  const headers = { Authorization: `Bearer ${processorSecretKey}` };
  const { data } = await (await fetch(`${sandboxUrl}/v1/payment_intents?limit=100`, { headers })).json();
  return data.filter((intent) => intent.metadata.merchantTransactionId === merchantTransactionId).reverse();
}

/** What the processor has taken and what it still holds, in cents per card, largest first. */
export async function moneyOf(merchantTransactionId: string) {
  const intents = await intentsOf(merchantTransactionId);
  const amounts = (field: string) =>
    intents
      .map((intent) => intent[field])
      .filter(Boolean)
      .sort((a, b) => b - a);
  return { captured: amounts("amount_received"), held: amounts("amount_capturable") };
}

/** The events that the first merchant received with this text in them, each verified by its signature. */
export async function eventsWith(text: string): Promise<any[]> {
  const verifier = new Webhook(stack().merchants[0]!.webhookSecret);
  const received = await control("GET", `/webhooks?contains=${encodeURIComponent(text)}`);
  return received.map(({ headers, body }) => verifier.verify(body, headers));
}
