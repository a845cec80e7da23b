import { expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import type { MerchantClient } from "@/testing/merchant-client";
import { sisterMerchant } from "@/testing/sister-merchant";
import { syncMethod } from "./sync";

const gateway = await testGateway();
const { ctx, merchant, sandbox } = gateway;
const [charger, saver, bystander] = [
  await sisterMerchant(gateway),
  await sisterMerchant(gateway),
  await sisterMerchant(gateway),
];

async function heardBy(at: MerchantClient, id: string) {
  const events: any[] = (await at.get("/v2/events?limit=100")).data;
  return events
    .filter(({ payload }) => payload.id === id)
    .map(({ name, source }) => [name.replace("PAYMENT_METHOD_", ""), source].filter(Boolean).join(" from "))
    .toReversed();
}

test("each merchant that has saved or charged a method hears of its changes, without another's source", async () => {
  const wallet = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
  const [id = "", otherId] = wallet.ids;
  await charger.pay(wallet, [100]);
  await bystander.pay({ ...wallet, ids: [otherId!] }, [100]);
  const again = { customer: wallet.customer, paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } };
  await saver.post("/v2/token/setup-payment-methods", again, { "X-Source": "kiosk" });
  await charger.patch(`/v2/payment-methods/${id}`, { nickname: "Mine" }, { "X-Source": "portal" });
  await merchant.call("DELETE", `/v2/payment-methods/${id}`, undefined, { "X-Source": "app" });

  expect(await Promise.all([merchant, charger, saver, bystander].map((at) => heardBy(at, id)))).toEqual([
    ["CREATED", "UPDATED", "UPDATED", "DELETED from app"],
    ["UPDATED", "UPDATED from portal", "DELETED"],
    ["CREATED from kiosk", "UPDATED from kiosk", "UPDATED", "DELETED"],
    [],
  ]);
});

test("they also hear of a method that was detached at the processor", async () => {
  const wallet = await merchant.wallet("pm_card_visa");
  const [id = ""] = wallet.ids;
  const token = (await charger.pay(wallet, [100])).data.paymentAllocations[0].paymentMethod.vendorPaymentMethodId;
  await sandbox.stripe.paymentMethods.detach(token);
  await syncMethod(ctx, token);

  expect([await heardBy(merchant, id), await heardBy(charger, id)]).toEqual([["CREATED", "DELETED"], ["DELETED"]]);
});
