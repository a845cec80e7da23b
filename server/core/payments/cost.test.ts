import { expect, test } from "vitest";
import { systemClock } from "@/server/platform/clock";
import { testGateway } from "@/testing/gateway";
import { createPayment } from "./create";
import { paymentRequest } from "./requests";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, sandbox } = gateway;

async function totals() {
  const calls = (await ctx.metrics.processorSeconds.get()).values.filter(({ metricName }) =>
    metricName?.endsWith("_count"),
  );
  return {
    statements: (await ctx.metrics.statements.get()).values[0]!.value,
    calls: calls.reduce((sum, { value }) => sum + value, 0),
  };
}

test.each([
  [[2500], 3, 1],
  [[6000, 4000], 4, 4],
])("a payment of %j cents takes %i SQL statements and %i processor calls", async (amounts, statements, calls) => {
  await sandbox.control("/events", { delivery: "drop" });
  const wallet = await merchant.wallet("pm_card_visa", "pm_card_amex");
  // Details that are already stored cost nothing.
  const details = { email: "pat@example.com", phoneNumber: { number: "1-612-555-0142" }, dateOfBirth: "1990-05-15" };
  const request = paymentRequest.parse(
    merchant.paymentRequest(wallet, amounts, { customer: { ...wallet.customer, ...details } }),
  );
  const apiCaller = {
    merchant: await ctx.db.merchant.findUniqueOrThrow({ where: { id: merchant.id } }),
    source: null,
    waitMs: 60_000,
  };
  // With the clock stopped, the cached merchant cannot go stale half-way.
  const stoppedAt = new Date();
  const stopped = { ...ctx, instances: new Map(), clock: { ...systemClock, now: () => stoppedAt } };
  await createPayment(stopped, apiCaller, {
    ...request,
    merchantTransactionId: `${request.merchantTransactionId}-warm`,
  });

  const before = await totals();
  expect((await createPayment(stopped, apiCaller, request)).status).toBe("COMPLETED");
  const after = await totals();
  expect({ statements: after.statements - before.statements, calls: after.calls - before.calls }).toEqual({
    statements,
    calls,
  });
});
