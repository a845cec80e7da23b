import { expect, test, vi } from "vitest";
import { testGateway } from "@/testing/gateway";
import { checkRefund } from "./engine";
import { failUnlistedRefund } from "./remedies";

// With no worker, each test plays the sweep.
const gateway = await testGateway({ worker: false });
const { ctx, merchant, sandbox } = gateway;

/** A refund whose every request is refused before the processor has taken its idempotency key. */
async function unaccountedRefund() {
  const { data: payment } = await merchant.pay(await merchant.wallet("pm_card_visa"), [1000]);
  await sandbox.fault("POST", "/v1/refunds", "error-500", { times: 100 });
  const { data } = await merchant.refund({ paymentId: payment.id, amount: 300 }, { Prefer: "respond-async" });
  await ctx.background.finish();
  await gateway.advance(180);
  expect(await checkRefund(ctx, data.id)).toMatchObject({ status: "PENDING", attention: "UNKNOWN_OUTCOME" });
  return { id: data.id, refunded: async () => (await sandbox.moneyOf(payment.merchantTransactionId)).refunded };
}

test("a refund cannot be marked as never made while a resend of it can still go through", async () => {
  const { id, refunded } = await unaccountedRefund();
  const { refund } = ctx.processor;
  let refusal: unknown;
  // The admin acts while the sweep's resend is on its way, and the processor recovers just in time for that.
  vi.spyOn(ctx.processor, "refund").mockImplementationOnce(async (request, key) => {
    refusal = await failUnlistedRefund(ctx, merchant.id, id).catch((error: unknown) => error);
    await sandbox.clearFaults();
    return refund(request, key);
  });

  expect((await checkRefund(ctx, id)).status).toBe("COMPLETED");
  expect(refusal).toMatchObject({ code: "wrong-state" });
  expect(await refunded()).toBe(300);
});

test("a refund that is too old to be resent can be marked as never made", async () => {
  const { id, refunded } = await unaccountedRefund();
  await gateway.advance(86_400);
  await sandbox.clearFaults();

  expect((await failUnlistedRefund(ctx, merchant.id, id)).status).toBe("FAILED");
  expect(await refunded()).toBe(0);
});
