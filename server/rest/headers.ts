import { z } from "zod";
import { SECOND_MS } from "@/server/platform/clock";
import { text, uuid } from "@/server/platform/fields";

const USUAL_WAIT_SECONDS = 10;
const LONGEST_WAIT_SECONDS = 30;

export const commonHeaders = z.object({
  "X-Merchant-Id": uuid.describe("The merchant that the call is for."),
  "X-Source": text(0, 50).optional().describe("Your system's name, echoed as `source` in webhooks."),
  "X-Upstream-Env": z.enum(["dev", "stage", "test"]).optional().describe("Checked if present, and otherwise unused."),
});

export const checkoutHeaders = z.object({
  "X-Checkout-Id": uuid.describe("The checkout session that the `user` token belongs to."),
  "X-Customer-Id": text(1, 100).optional().describe("Checked against the session's customer if present."),
});

export function pickHeaders(schema: z.ZodObject, headers: Headers): Record<string, string | undefined> {
  return Object.fromEntries(Object.keys(schema.shape).map((name) => [name, headers.get(name) || undefined]));
}

export interface Preferences {
  waitMs: number;
  strict: boolean;
  totalCount: boolean;
}

/** Each preference's first value (RFC 7240 §2). A semicolon also separates them, since callers write it for a comma. */
function firstValues(header: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const preference of header.toLowerCase().match(/(?:"(?:[^"\\]|\\.)*"|[^,;"])+/g) ?? []) {
    const [name = "", value = ""] = preference.replace(/[\s"]/g, "").split("=");
    if (!values.has(name)) values.set(name, value);
  }
  return values;
}

/** RFC 7240: a preference that is not understood is ignored, never refused. */
export function readPreferences(header: string | null): Preferences {
  const given = firstValues(header ?? "");
  const wait = given.get("wait") ?? "";
  const seconds = /^\d+$/.test(wait) ? Number(wait) : given.has("respond-async") ? 0 : USUAL_WAIT_SECONDS;
  return {
    waitMs: Math.min(seconds, LONGEST_WAIT_SECONDS) * SECOND_MS,
    strict: given.get("handling") === "strict",
    totalCount: given.get("return") === "total-count",
  };
}
