import { z } from "zod";
import { survivorOf } from "@/server/core/customers/survivors";
import type { Context } from "@/server/platform/context";
import { uuid } from "@/server/platform/fields";

const aboutCaller = z.looseObject({ callerId: uuid });

/** A caller can be merged while their page is open. Its calls are then about the survivor, who has all their records. */
export async function withSurvivingCaller(ctx: Context, input: unknown): Promise<unknown> {
  const { data } = aboutCaller.safeParse(input);
  return data ? { ...data, callerId: await survivorOf(ctx.db, data.callerId) } : input;
}
