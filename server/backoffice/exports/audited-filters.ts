import type { Prisma } from "@/prisma/generated/client";
import { toJson } from "@/server/platform/database";

/** The filters that take a day, an id or one of a fixed set of words. `name` is an event's. */
const NEVER_TYPED = new Set([
  "from",
  "to",
  "status",
  "state",
  "age",
  "reach",
  "kind",
  "channel",
  "method",
  "name",
  "role",
  "customerId",
  "endpointId",
  "payoutId",
  "type",
  "format",
]);

/** An audit entry cannot be erased, so of any other filter it says only that one was used. */
export function auditedFilters(filters: object): Prisma.InputJsonObject {
  return toJson(
    Object.fromEntries(
      Object.entries(filters).map(([name, value]) => (NEVER_TYPED.has(name) ? [name, value] : ["searched", true])),
    ),
  );
}
