import { findCustomer } from "@/server/core/customers/identify";
import { currentStanding } from "@/server/core/install/restore-check";
import { demoCredentials, type DemoMerchant } from "@/server/core/merchants/demo-credentials";
import { merchantById } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { walletOf } from "@/server/core/wallet/methods";
import { seedCustomers } from "./customers";
import { seedDemoPayments } from "./demo-payments";
import { type ShownBill, shownDemoBill } from "./demo-payments/bills";
import { seedMerchants } from "./merchants";
import { seedStaff } from "./staff";

export interface Seeded {
  merchants: DemoMerchant[];
  staff: Awaited<ReturnType<typeof seedStaff>>;
  /** A customer of the first merchant with two saved cards. */
  demo: { hsid: string; paymentMethodIds: string[] };
  bill: ShownBill | null;
}

/** Adds whatever demo data is missing, so a first start that was cut short is completed by the next. */
export async function seedSandbox(
  ctx: Context,
  { sandboxUrl, secret }: { sandboxUrl: string; secret: string },
): Promise<Seeded> {
  const { merchants, customers } = demoCredentials({ secret });
  await seedMerchants(ctx, sandboxUrl, merchants);
  const pharmacy = await merchantById(ctx, merchants[0].id);
  // A restored database takes no cards or payments until "tandem recover" has run, which needs this start to succeed.
  const isPaused = (await currentStanding(ctx)) === "RECOVERY_PENDING";
  const [staff] = await Promise.all([
    seedStaff(ctx, pharmacy.id, secret),
    isPaused || seedCustomers(ctx, pharmacy, customers),
  ]);
  if (!isPaused) await seedDemoPayments(ctx, pharmacy);

  const { hsid } = customers.twoCards;
  const customer = await findCustomer(ctx, pharmacy, { hsid });
  const wallet = customer ? await walletOf(ctx, customer.id) : [];
  const bill = await shownDemoBill(ctx, pharmacy.id);
  return { merchants, staff, bill, demo: { hsid, paymentMethodIds: wallet.slice(0, 2).map(({ id }) => id) } };
}
