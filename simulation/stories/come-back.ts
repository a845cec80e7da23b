import { callAsHolder } from "@/testing/holder";
import type { MerchantClient } from "@/testing/merchant-client";
import type { Gateway } from "@/testing/start-gateway";
import type { SessionRequest } from "./story-context";

/** The patient offers a good card in a new session. A refusal is for the auditor to judge, as the bill may be paid. */
export async function comeBackAndPay(
  { ctx }: Gateway,
  merchant: MerchantClient,
  request: SessionRequest,
): Promise<void> {
  const id: string | undefined = (await merchant.post("/v2/sessions", request)).data?.checkoutSessionId;
  if (!id) return;
  const { attemptsSeen } = (await callAsHolder(ctx, id, "view")).data;
  const method = { paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } };
  await callAsHolder(ctx, id, "pay", { shares: [{ amount: request.payment.amount, method }], attemptsSeen });
}
