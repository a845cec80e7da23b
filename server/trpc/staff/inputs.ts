import { z } from "zod";
import { uuid } from "@/server/platform/fields";

export const byId = z.object({ id: uuid });
export const paging = { cursor: z.string().optional(), limit: z.int().min(1).max(100).default(25) };
