import type { Channel, Merchant } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { listed } from "./verdict";

/** What the merchants offer decides whether a missing feature matters. */

const MAX_NAMED = 3;

export function readMerchants(ctx: Context): Promise<Merchant[]> {
  return ctx.db.merchant.findMany({ where: { active: true }, orderBy: { name: "asc" } });
}

export function offering(merchants: Merchant[], ...channels: Channel[]): Merchant[] {
  return merchants.filter(({ cardChannels, bankAccountChannels }) =>
    [...cardChannels, ...bankAccountChannels].some((channel) => channels.includes(channel)),
  );
}

export function namesOf(merchants: Merchant[]): string {
  const names = merchants.slice(0, MAX_NAMED).map(({ name }) => name);
  return listed(merchants.length > MAX_NAMED ? [...names, `${merchants.length - MAX_NAMED} more`] : names);
}
