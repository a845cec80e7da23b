import { expect } from "@playwright/test";
import { merchantClient } from "@/testing/merchant-client";
import type { Running } from "../installation";
import { staffScreens } from "../screens";

export const CONNECTED_ACCOUNT = "acct_1Harbor";

/** An admin sets a merchant up, with an API client and a webhook endpoint. All later data is this merchant's. */
export async function setUpMerchant({ baseUrl, sandbox, staff }: Running) {
  const since = new Date();
  const admin = staffScreens(baseUrl);
  const { email, password } = staff.find(({ role }) => role === "ADMIN")!;
  expect(await admin.submit("sign-in", { email, password })).toBe("/admin");

  const name = "Harbor Family Clinic";
  const { id } = await admin.mutate("merchants.create", { name, groupName: "Harbor Health" });
  await admin.mutate("merchants.update", {
    id,
    splitTender: true,
    cardChannels: ["WEBFORM", "TEXT", "EMAIL", "TELEPHONIC_ENTRY"],
    bankAccountChannels: ["WEBFORM"],
    customerMetadataKeys: ["patientId"],
    embedOrigins: ["https://harbor.example"],
    creditLimit: 50_000,
    connectedAccountId: CONNECTED_ACCOUNT,
  });
  const settings = {
    name: "Billing",
    scopes: ["merchant", "merchant-pci"],
    merchantIds: [id],
    requestsPerMinute: 100_000,
  };
  const credentials = await admin.mutate("clients.create", settings);
  const revoked = await admin.mutate("clients.create", { ...settings, name: "Old billing" });
  await admin.mutate("clients.revoke", { id: revoked.clientId });

  const receiverPath = `/receiver/${id}`;
  const endpoint = await admin.mutate("endpoints.create", { merchantId: id, url: sandbox.url + receiverPath });
  const { secret: webhookSecret } = await admin.mutate("endpoints.rotate", { id: endpoint.id });
  const merchant = merchantClient(baseUrl, { id, name, webhookSecret, ...credentials });
  return { since, baseUrl, sandbox, admin, merchant, receiverPath, previousWebhookSecret: endpoint.secret as string };
}

export type Clinic = Awaited<ReturnType<typeof setUpMerchant>>;
