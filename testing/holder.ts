import type { Context } from "@/server/platform/context";
import { handleCheckoutCall } from "@/server/trpc/checkout/handler";
import { checkoutRouter } from "@/server/trpc/checkout/router";

/** Every procedure of the checkout, by its path. */
export const CHECKOUT_PROCEDURES: Record<string, any> = checkoutRouter._def.procedures;

export interface HolderReply {
  status: number;
  /** The whole body, as it was sent. */
  text: string;
  data: any;
  /** The problem that kept the call from doing anything. A decline is none. */
  refusal: string | null;
}

/** Calls a procedure as the browser of whoever holds the checkout's id does. Never throws for a refusal. */
export async function callAsHolder(ctx: Context, id: string, path: string, input?: unknown): Promise<HolderReply> {
  const json = JSON.stringify(input);
  const url = `${ctx.settings.baseUrl}/api/checkout/${path}`;
  const headers = { "content-type": "application/json", "x-checkout-id": id, "x-forwarded-for": "192.0.2.7" };
  const request =
    CHECKOUT_PROCEDURES[path]?._def.type === "mutation"
      ? new Request(url, { method: "POST", headers, body: json })
      : new Request(json ? `${url}?input=${encodeURIComponent(json)}` : url, { headers });
  const response = await handleCheckoutCall(ctx, request);
  const text = await response.text();
  const { result, error } = JSON.parse(text);
  const refusal = error ? (error.data.problem ?? error.data.code) : (result.data?.refusal ?? null);
  return { status: response.status, text, data: result?.data, refusal };
}

/** The cardholder answers a 3-D Secure challenge at their bank, which may be too late. */
export async function answerAtBank(sandboxUrl: string, clientSecret: string, outcome: string): Promise<void> {
  const body = JSON.stringify({ clientSecret, outcome });
  await (await fetch(`${sandboxUrl}/challenges`, { method: "POST", body })).text();
}
