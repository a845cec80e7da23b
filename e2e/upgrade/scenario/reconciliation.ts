import { expect } from "@playwright/test";
import type { Clinic } from "./merchant";

const dayFromNow = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

/** Wide enough to hold today in any time zone. */
export function startReconciliation({ admin }: Clinic) {
  return admin.mutate("reconciliation.start", { from: dayFromNow(-2), to: dayFromNow(1) });
}

export async function expectReconciled({ admin }: Clinic) {
  const statuses = async () => new Set((await admin.query("reconciliation.runs")).map(({ status }: any) => status));
  await expect.poll(statuses).toEqual(new Set(["COMPLETED"]));
}

/** A finished run, and the difference that it found: a charge made behind the gateway's back. Needs a worker. */
export async function reconcileStrayCharge(clinic: Clinic) {
  const { id } = await clinic.sandbox.stripe.paymentIntents.create({
    amount: 4200,
    currency: "usd",
    confirm: true,
    payment_method: "pm_card_visa",
    allowed_payment_method_types: ["card"],
  });
  await startReconciliation(clinic);
  await expectReconciled(clinic);
  return id;
}
