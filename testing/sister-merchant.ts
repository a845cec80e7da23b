import { randomUUID } from "node:crypto";
import { seedMerchants } from "@/prisma/seed/merchants";
import { demoCredentials } from "@/server/core/merchants/demo-credentials";
import { checkReply } from "./contract";
import type { Gateway } from "./gateway";
import { merchantClient } from "./merchant-client";

/** A new merchant in the group of `gateway.merchant`, without manufacturer cards. */
export async function sisterMerchant({ ctx, merchant, sandbox, url }: Gateway) {
  const { merchants } = demoCredentials({ secret: randomUUID() });
  const sister = { ...merchants[0], name: `Sister ${merchants[0].id.slice(0, 8)}` };
  await seedMerchants(ctx, sandbox.url, [sister, merchants[1]]);
  const { groupId } = await ctx.db.merchant.findUniqueOrThrow({ where: { id: merchant.id } });
  await ctx.db.merchant.update({ where: { id: sister.id }, data: { groupId, manufacturerCards: false } });
  return merchantClient(url, sister, checkReply);
}
