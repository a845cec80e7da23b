import type { Context } from "@/server/platform/context";
import { type Merchant, merchantCache } from "./merchants";

export function timeZoneOf({ settings }: Context, merchant: Pick<Merchant, "timeZone"> | null | undefined): string {
  return merchant?.timeZone ?? settings.timeZone;
}

/** The zone in which a merchant's days begin and end. All merchants together are reported in the install's. */
export async function reportingZone(ctx: Context, merchantId: string | null | undefined): Promise<string> {
  return timeZoneOf(ctx, merchantId ? await merchantCache.get(ctx, merchantId) : null);
}
