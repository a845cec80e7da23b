import { CHOOSABLE_EVENT_NAMES } from "@/server/core/events/event-names";
import type { DemoMerchant } from "@/server/core/merchants/demo-credentials";
import { type Merchant, NEW_VOID_MINUTES } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { hashSecret } from "@/server/platform/secrets";
import { sealWebhookSecret } from "@/server/webhooks/signing";

/** A Content-Security-Policy can name neither an IPv6 address nor a range of addresses. */
const LOOPBACK_ORIGINS = ["http", "https"].flatMap((scheme) =>
  ["localhost", "*.localhost", "127.0.0.1", "127.0.0.2"].map((host) => `${scheme}://${host}:*`),
);

/** Creates a merchant with every feature, its API client and its webhook endpoint. Later starts only update the sandbox's address. */
async function seedMerchant(
  ctx: Context,
  { id, name, clientId, clientSecret, webhookSecret }: DemoMerchant,
  { sandboxUrl, ...settings }: { sandboxUrl: string } & Pick<Merchant, "connectedAccountId" | "address" | "phone">,
): Promise<void> {
  const url = `${sandboxUrl}/receiver/${id}`;
  if (await ctx.db.merchant.count({ where: { id } })) {
    await ctx.db.webhookEndpoint.updateMany({
      where: { merchantId: id, url: { endsWith: `/receiver/${id}` } },
      data: { url },
    });
    return;
  }
  const client = {
    id: clientId,
    name: "Demo client",
    secretHash: hashSecret(clientSecret),
    scopes: ["merchant", "merchant-pci"],
  };
  await ctx.db.merchant.create({
    data: {
      id,
      name,
      group: { create: { name } },
      manufacturerCards: true,
      cardChannels: ["WEBFORM", "APPLE_PAY", "GOOGLE_PAY", "TEXT", "EMAIL", "TELEPHONIC_ENTRY"],
      bankAccountChannels: ["WEBFORM", "TEXT", "EMAIL"],
      customerMetadataKeys: ["patientId"],
      creditLimit: 50_000,
      embedOrigins: LOOPBACK_ORIGINS,
      emailReceipts: true,
      voidMinutes: NEW_VOID_MINUTES,
      ...settings,
      clients: { create: { client: { create: client } } },
      webhookEndpoints: {
        create: { url, events: CHOOSABLE_EVENT_NAMES, sealedSecret: sealWebhookSecret(ctx, webhookSecret) },
      },
    },
  });
}

export async function seedMerchants(
  ctx: Context,
  sandboxUrl: string,
  [pharmacy, clinic]: [DemoMerchant, DemoMerchant],
): Promise<void> {
  await seedMerchant(ctx, pharmacy, {
    sandboxUrl,
    connectedAccountId: null,
    address: "410 Market Street\nMinneapolis, MN 55401",
    phone: "(612) 555-0110",
  });
  await seedMerchant(ctx, clinic, {
    sandboxUrl,
    connectedAccountId: "acct_1LakesideEyeClinic",
    address: "28 Shore Drive, Suite 200\nDuluth, MN 55802",
    phone: "(218) 555-0128",
  });
}
