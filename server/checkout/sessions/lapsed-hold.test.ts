import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { checkPayment } from "@/server/core/payments/engine/drive";
import { newCard } from "@/testing/agent-checkout";
import { testGateway } from "@/testing/gateway";

const gateway = await testGateway({ worker: false });
const { ctx, merchant } = gateway;

async function lapseHoldOf(token: string) {
  const payment = {
    merchantTransactionId: randomUUID(),
    amount: 5000,
    authorizeCard: true,
    partialAuthorization: true,
  };
  const request = { customer: { hsid: randomUUID() }, payment };
  const session = await merchant.checkout(request);
  const { data } = await session.post("/v2/payments", { paymentAllocations: [newCard(token)] });
  await gateway.advance(8 * 86_400);
  expect(await checkPayment(ctx, data.id)).toMatchObject({ status: "CANCELLED", cancellationReason: "EXPIRED" });
  return request;
}

test("a partial approval that lapses unanswered leaves the bill payable", async () => {
  const next = await merchant.checkout(await lapseHoldOf("pm_card_debit_partialAuthorization"));
  const { data } = await next.post("/v2/payments", { paymentAllocations: [newCard("pm_card_visa")] });
  expect(data).toMatchObject({ status: "AUTHORIZED", attempt: 2 });
});

test("a hold that the merchant lets lapse stays cancelled", async () => {
  expect((await merchant.post("/v2/sessions", await lapseHoldOf("pm_card_visa"))).status).toBe(422);
});
