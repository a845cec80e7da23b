import { findOrCreateCustomer } from "@/server/core/customers/customers";
import type { DemoCredentials, DemoCustomer } from "@/server/core/merchants/demo-credentials";
import type { Merchant } from "@/server/core/merchants/merchants";
import { merchantPayer } from "@/server/core/wallet/payer";
import type { InlineMethod } from "@/server/core/wallet/requests";
import { saveMethod } from "@/server/core/wallet/setups";
import { readToken } from "@/server/core/wallet/tokens";
import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";

const saved = (token: string, nickname: string, more: Partial<InlineMethod> = {}): InlineMethod => ({
  vendorPaymentMethodId: token,
  nickname,
  ...more,
});
const HSA = { paymentMethodDetails: { healthcareCard: true } };

const WALLETS: Record<keyof DemoCredentials["customers"], InlineMethod[]> = {
  twoCards: [saved("pm_card_visa", "Everyday card", { default: true }), saved("pm_card_mastercard", "Family card")],
  healthcareCard: [
    saved("pm_card_debit_visaHsaProductCode", "HSA", HSA),
    saved("pm_card_mastercard", "Everyday card", { default: true }),
  ],
  trickyCards: [
    saved("pm_card_debit_partialAuthorization", "Approves 70%", { default: true }),
    saved("pm_card_authenticationRequired", "Asks for 3-D Secure"),
    saved("pm_card_chargeCustomerFail", "Always declines"),
    saved("pm_card_visa", "Always works"),
  ],
  bankAccount: [saved("pm_usBankAccount_success", "Checking", { default: true }), saved("pm_card_amex", "Travel card")],
};

async function seedCustomer(
  ctx: Context,
  merchant: Merchant,
  demo: DemoCustomer,
  wallet: InlineMethod[],
): Promise<void> {
  const customer = await findOrCreateCustomer(ctx, merchant, demo);
  // Removed methods count too, so that a restart does not bring back a card that someone removed in the demo.
  const done = await ctx.db.paymentMethod.count({ where: { customerId: customer.id } });
  const holder = { merchant, customer, payer: merchantPayer() };
  for (const inline of wallet.slice(done)) {
    const paymentMethodDetails = { ...inline.paymentMethodDetails, nameOnCard: `${demo.firstName} ${demo.lastName}` };
    const token = await readToken(ctx, holder, { ...inline, paymentMethodDetails });
    const setup = await saveMethod(ctx, { ...holder, ...token, consent: null, source: "demo" }, 10 * SECOND_MS);
    if (setup.status !== "COMPLETED")
      throw new Error(`The sandbox did not save the demo method ${inline.vendorPaymentMethodId}`);
  }
}

export async function seedCustomers(
  ctx: Context,
  merchant: Merchant,
  customers: DemoCredentials["customers"],
): Promise<void> {
  const kinds = Object.keys(WALLETS) as (keyof typeof WALLETS)[];
  await Promise.all(kinds.map((kind) => seedCustomer(ctx, merchant, customers[kind], WALLETS[kind])));
}
