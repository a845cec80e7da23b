import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import type { Clinic } from "./scenario/merchant";

/** The client as merchants installed it. */
export function importClient(releaseFolder: string) {
  return import(pathToFileURL(join(releaseFolder, "dist/library/client/index.js")).href);
}

async function all(items: AsyncIterable<any>) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

/** Returns the names of the client's methods. Each takes itself out of the set when it is called. */
function watchMethods(tandem: any) {
  const uncalled = new Set<string>();
  for (const [noun, resource] of Object.entries<any>(tandem))
    for (const method of Object.getOwnPropertyNames(Object.getPrototypeOf(resource))) {
      if (method === "constructor") continue;
      const original = resource[method].bind(resource);
      uncalled.add(`${noun}.${method}`);
      resource[method] = (...args: unknown[]) => {
        uncalled.delete(`${noun}.${method}`);
        return original(...args);
      };
    }
  return uncalled;
}

/** Calls every method of a release's client. */
export async function expectClientWorks({ Tandem, ApiError }: any, { baseUrl, merchant }: Clinic) {
  const { clientId, clientSecret, id: merchantId } = merchant;
  const tandem = new Tandem({ baseUrl, clientId, clientSecret, merchantId });
  const uncalled = watchMethods(tandem);
  const { wallet, payments, refunds, sessions, disputes, events } = tandem;

  const customer = { hsid: randomUUID() };
  const ids: string[] = [];
  for (const vendorPaymentMethodId of ["pm_card_visa", "pm_card_mastercard", "pm_card_chargeCustomerFail"]) {
    const setup = await wallet.save({ customer, paymentMethod: { vendorPaymentMethodId } });
    ids.push((await wallet.waitForSetup(setup.id)).paymentMethodId);
  }
  await wallet.update(ids[0], { nickname: "Work" });
  expect(await wallet.get(ids[0])).toMatchObject({ nickname: "Work" });

  const request = merchant.paymentRequest({ customer, ids }, [600, 400], { authorizeCard: true });
  const held = await payments.waitForOutcome((await payments.create(request, { waitSeconds: 0 })).id);
  await payments.capture(held.id, { paymentAllocations: [{ id: held.paymentAllocations[0].id, amount: 500 }] });
  expect(await payments.waitForOutcome(held.id)).toMatchObject({ status: "COMPLETED", capturedAmount: 500 });
  const refund = await refunds.create({ paymentId: held.id, merchantTransactionId: "by-old-client", amount: 200 });
  expect(await refunds.waitForOutcome(refund.id)).toMatchObject({ status: "COMPLETED" });
  expect(await refunds.find("by-old-client")).toMatchObject({ id: refund.id });
  expect(await all(refunds.list({ paymentId: held.id }))).toMatchObject([{ id: refund.id }]);
  expect(await payments.find(request.merchantTransactionId)).toMatchObject({ id: held.id, refundedAmount: 200 });
  expect(await payments.find("no-such-bill")).toBeNull();

  const declined = await payments
    .create(merchant.paymentRequest({ customer, ids: ids.slice(2) }, [100]))
    .catch((error) => error);
  expect(declined).toBeInstanceOf(ApiError);
  expect([declined.code, declined.payment.status]).toEqual(["declined", "FAILED"]);
  expect(await all(payments.list({ customerId: held.customer.id, limit: 1 }))).toHaveLength(2);
  await wallet.remove(ids[2]);
  expect(await wallet.search(customer)).toHaveLength(2);

  const byToken = await payments.createWithToken({
    merchantTransactionId: randomUUID(),
    amount: 900,
    authorizeCard: true,
    paymentAllocations: [{ amount: 900, paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } }],
  });
  await payments.cancel(byToken.id, { paymentCancellationReason: "ABANDONED" });
  expect((await payments.waitForOutcome(byToken.id)).status).toBe("CANCELLED");
  expect((await all(events.list({ name: "PAYMENT_CANCELED" })))[0].payload.id).toBe(byToken.id);

  const { sessionId } = await sessions.create({ payment: { merchantTransactionId: randomUUID(), amount: 500 } });
  await sessions.cancel(sessionId);
  expect((await sessions.waitForOutcome(sessionId)).status).toBe("CANCELED");
  const [dispute] = await all(disputes.list());
  expect(await disputes.get(dispute.id)).toMatchObject({ status: "INITIATED" });

  expect([...uncalled], "The methods that this check never calls").toEqual([]);
}
