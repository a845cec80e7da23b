import { expect } from "@playwright/test";
import { query } from "@/testing/sql";
import type { Clinic } from "./merchant";

/** Leaves a delivery that has failed and waits for its next try. The receiver is away until the faults are cleared. */
export async function failDelivery({ merchant, sandbox, receiverPath }: Clinic, databaseUrl: string) {
  await sandbox.fault("POST", receiverPath, "error-500", { times: 1000 });
  await merchant.wallet("pm_card_visa");
  const failing = `SELECT 1 FROM webhook_deliveries WHERE status = 'PENDING' AND failures > 0`;
  await expect.poll(() => query(databaseUrl, failing)).not.toEqual([]);
}

/** The ids of the merchant's events that its receiver has not had. */
export async function undeliveredEvents({ merchant, sandbox }: Clinic): Promise<string[]> {
  const received = new Set((await sandbox.control("/webhooks")).map(({ headers }: any) => headers["webhook-id"]));
  return (await merchant.get("/v2/events?limit=100")).data
    .map(({ id }: any) => id)
    .filter((id: string) => !received.has(id));
}

/** Each arrives, and the release's own client verifies it: with the endpoint's secret, and with the one being rotated out. */
export async function expectDelivered(clinic: Clinic, eventIds: string[], { verifyWebhook }: any) {
  for (const id of eventIds) {
    const received = () => clinic.sandbox.control(`/webhooks?contains=${id}`);
    await expect.poll(received, `Event ${id} arrives`).not.toEqual([]);
    const [{ body, headers }] = await received();
    for (const secret of [clinic.merchant.webhookSecret, clinic.previousWebhookSecret])
      expect(verifyWebhook(body, headers, secret).id).toBe(id);
  }
}
