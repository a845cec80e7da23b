import { expect, test, vi } from "vitest";
import { Tandem } from "./tandem";

test("an amount that is not a number is never sent, since it would arrive as all of the money", async () => {
  const fetch = vi.fn();
  const tandem = new Tandem({
    baseUrl: "https://pay.example.com",
    clientId: "a",
    clientSecret: "b",
    merchantId: "c",
    fetch,
  });
  await expect(tandem.payments.capture("id", { amount: NaN })).rejects.toThrow("amount must be a whole number");
  const refund = { merchantTransactionId: "r", paymentId: "id", lineItems: [{ id: "1", amount: Infinity }] };
  await expect(tandem.refunds.create(refund)).rejects.toThrow(TypeError);
  expect(fetch).not.toHaveBeenCalled();
});
