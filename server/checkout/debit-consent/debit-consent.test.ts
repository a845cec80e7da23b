import { randomUUID } from "node:crypto";
import { afterEach, describe, expect, test } from "vitest";
import { HOUR_MS } from "@/server/platform/clock";
import { testGateway } from "@/testing/gateway";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { authorizationText } from "./authorization-text";
import { collectorOf } from "./collector";

const gateway = await testGateway();
const { ctx, merchant, sandbox } = gateway;
const ACCOUNT = { vendorPaymentMethodId: "pm_usBankAccount_success" };

describe("the authorization's words", () => {
  const terms = { merchant: "Northside", payer: null, last4: "6789", date: "1 May", amount: "$9.00", saved: false };
  const collectorWith = async (setup: object) => {
    await sandbox.control("/setup", setup);
    await gateway.advance(HOUR_MS / 1000);
    return collectorOf(ctx);
  };
  afterEach(() => sandbox.control("/setup", {}));

  test("name the account that the bank's statement will name, in each language and aloud", async () => {
    const collector = await collectorWith({
      account: { businessName: "Lakes Health", statementDescriptor: "LAKES HLTH" },
    });
    for (const type of ["WEB", "TEL"] as const)
      for (const language of ["en", "es"] as const)
        for (const amount of ["$9.00", null])
          expect(authorizationText(type, language, { ...terms, amount, collector })).toMatch(
            /Lakes Health.*Northside.*“LAKES HLTH”/,
          );
  });

  test("do not set a merchant apart from itself", async () => {
    const collector = await collectorWith({ account: { businessName: "NORTHSIDE", statementDescriptor: null } });
    const text = authorizationText("WEB", "en", { ...terms, collector });
    expect(text).toContain("“NORTHSIDE”");
    expect(text).not.toContain("behalf");
  });

  test("warn of another name, and admins are told, if the key may not read the account", async () => {
    const collector = await collectorWith({ deniedResources: ["account"] });
    expect(authorizationText("WEB", "en", { ...terms, collector })).toContain("may show the name of the company");
    expect(await ctx.db.setupFault.findMany()).toMatchObject([{ remedy: expect.stringContaining("Accounts: Read") }]);
  });
});

describe("the payer's copy", () => {
  async function newCustomer() {
    const wallet = await merchant.wallet();
    const email = `${randomUUID()}@example.com`;
    return { email, wallet: { ...wallet, customer: { ...wallet.customer, email } } };
  }
  const save = (customer: object) =>
    merchant.post("/v2/token/setup-payment-methods", { customer, paymentMethod: ACCOUNT, consent: WEB_CONSENT });
  const byToken = { consent: WEB_CONSENT, paymentAllocations: [{ amount: 900, paymentMethod: ACCOUNT }] };
  const mailTo = async (email: string) => (await sandbox.control("/inbox")).filter(({ to }: any) => to === email);

  test("is mailed for an account that is saved and for a debit, and the processor gets no address", async () => {
    const { email, wallet } = await newCustomer();
    await save(wallet.customer);
    await expect.poll(() => mailTo(email)).toHaveLength(1);
    await merchant.pay(wallet, [900], byToken);
    const text = expect.stringMatching(/I authorize this debit[^]*Routing number: 110000000[^]*6789/);
    await expect
      .poll(() => mailTo(email))
      .toMatchObject([
        { subject: expect.stringContaining("keep your bank account on file"), text },
        { subject: expect.stringContaining("$9.00"), text },
      ]);
    expect(await sandbox.control(`/requests?contains=${email.split("@")[0]}`)).toEqual([]);
  });

  test("is left to the processor by an install that sends no e-mail", async ({ onTestFinished }) => {
    const { mail } = ctx.settings;
    Object.assign(ctx.settings, { mail: null });
    onTestFinished(() => void Object.assign(ctx.settings, { mail }));
    const { email, wallet } = await newCustomer();

    const { data } = await merchant.pay(wallet, [900], { ...byToken, description: "Sertraline" });
    expect(await sandbox.intentsOf(data.merchantTransactionId)).toMatchObject([
      { receipt_email: email, description: null },
    ]);

    const { id, vendorPaymentMethodId } = (await save(wallet.customer)).data.paymentMethod;
    await merchant.pay({ ...wallet, ids: [id] }, [900], { consent: WEB_CONSENT });
    expect((await sandbox.stripe.paymentMethods.retrieve(vendorPaymentMethodId)).billing_details.email).toBe(email);
  });
});
