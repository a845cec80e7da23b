import { randomUUID } from "node:crypto";
import { createTRPCClient, httpLink } from "@trpc/client";
import { describe, expect, it } from "vitest";
import { testGateway } from "@/testing/gateway";
import { handleCheckoutCall } from "./handler";
import type { CheckoutRouter } from "./router";

const gateway = await testGateway();
const BANK_ACCOUNT = { paymentMethod: { vendorPaymentMethodId: "pm_usBankAccount_success" } };

function clientOf(id: string) {
  const link = httpLink({
    url: `${gateway.url}/api/checkout`,
    headers: { "X-Checkout-Id": id, "X-Forwarded-For": "192.0.2.7", "User-Agent": "A phone" },
    fetch: (url, options) => handleCheckoutCall(gateway.ctx, new Request(url, options as RequestInit)),
  });
  return createTRPCClient<CheckoutRouter>({ links: [link] });
}

async function checkout(request = {}) {
  const { id } = await gateway.merchant.checkout({
    payment: { amount: 2500, merchantTransactionId: randomUUID() },
    ...request,
  });
  return clientOf(id);
}

describe("a bank debit's consent", () => {
  async function agreeTo(api, language: "en" | "es", { edit = (text: string) => text, callerPhone }: any = {}) {
    const { authorization } = await api.debitAuthorization.mutate({ method: BANK_ACCOUNT, purpose: "PAY", language });
    const agreement = { text: edit(authorization.text), language, callerPhone };
    const outcome = await api.pay.mutate({
      shares: [{ amount: 2500, method: BANK_ACCOUNT }],
      attemptsSeen: 0,
      agreement,
    });
    return { ...outcome, text: authorization.text };
  }

  it("holds the text that was shown, in its language, with the shopper's address", async () => {
    const { view, text } = await agreeTo(await checkout(), "es");
    expect(text).toMatch(
      /autorizo a .* a debitar \$25\.00 de mi cuenta bancaria que termina en 6789.*Sandbox Health.*“SANDBOX”.*revocar/,
    );
    expect(view.payment.consent).toMatchObject({
      merchantConsentText: text,
      collectionDetails: { type: "WEB", web: { ipAddress: "192.0.2.7", userAgent: "A phone" } },
    });
  });

  it("is refused when the text agreed to is not the current one, and uses no try", async () => {
    const outcome = await agreeTo(await checkout(), "en", { edit: (text) => text.replace("$25.00", "$2.50") });
    expect(outcome).toMatchObject({ refusal: "wrong-state", view: { payment: null, triesLeft: 5 } });
  });

  it("is a script with the caller's number in an agent's session", async () => {
    const api = await checkout({ agent: { userId: "agent-1" } });
    expect(await agreeTo(api, "en")).toMatchObject({ refusal: "invalid-request", view: { payment: null } });
    const { view, text } = await agreeTo(api, "en", { callerPhone: "612 555 0100" });
    expect(text).toMatch(/^Today, .*Do you agree\?$/);
    expect(view.payment.consent.collectionDetails).toEqual({
      type: "TEL",
      tel: { inboundPhoneNumber: "612 555 0100" },
    });
  });
});

describe("the checkout's procedures", () => {
  it("are bound by the session's modes", async () => {
    const { customer, ids } = await gateway.merchant.wallet("pm_card_visa");
    const api = await checkout({ customer });
    const id = ids[0]!;
    const calls = [
      () => api.pay.mutate({ shares: [{ amount: 2500, method: { paymentMethodId: id } }], attemptsSeen: 0 }),
      () => api.debitAuthorization.mutate({ method: { paymentMethodId: id }, purpose: "PAY", language: "en" }),
      () => api.editMethod.mutate({ id, changes: { nickname: "Mine" } }),
      () => api.removeMethod.mutate({ id }),
      () => api.selectMethod.mutate({ id }),
      () => api.finish.mutate(),
    ];
    for (const call of calls)
      await expect(call()).rejects.toMatchObject({ data: { httpStatus: 403, problem: "forbidden" } });
    expect(await api.view.query()).toMatchObject({ paymentMethods: [], payment: null });
  });

  it("refuse allocations that don't add up to the bill, and reply to an ended session with its view", async () => {
    const api = await checkout();
    const pay = (amount: number) =>
      api.pay.mutate({
        shares: [{ amount, method: { paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } } }],
        attemptsSeen: 0,
      });
    expect(await pay(1)).toMatchObject({ refusal: "invalid-request", view: { payment: null } });
    await api.cancel.mutate();
    expect(await pay(2500)).toMatchObject({ refusal: "session-finished", view: { status: "CANCELED", payment: null } });
  });

  it("keep the merchant's metadata from the browser", async () => {
    const payment = { amount: 2500, merchantTransactionId: randomUUID(), metadata: { ward: "oncology" } };
    const api = await checkout({ payment });
    const method = { paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } };
    const { view } = await api.pay.mutate({ shares: [{ amount: 2500, method }], attemptsSeen: 0 });
    expect(JSON.stringify([view, await api.view.query()])).not.toContain("oncology");
    expect((await gateway.merchant.get(`/v2/payments/${view.payment.id}`)).data.metadata).toEqual(payment.metadata);
  });

  it.each(["", "nonsense", "5f0c2f0e-8a55-4b9e-9d0a-3f6c1f1f7a10"])("know no session %j", async (id) => {
    await expect(clientOf(id).view.query()).rejects.toMatchObject({ data: { httpStatus: 404 } });
  });
});
