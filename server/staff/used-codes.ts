import type { Context } from "@/server/platform/context";
import { hashSecret } from "@/server/platform/secrets";

/** A code is valid for three half-minutes, during which only four others are. */
const CODES_KEPT = 8;

/**
 * Better Auth would accept an app's code for as long as it is valid, which RFC 6238 §5.2 forbids. This runs `verify`
 * only for a code that the member has not used. The code is taken first, so that of two tries at once only one has it.
 * Like `verify`, it gives a refusal as a string: "USED_CODE".
 */
export async function verifyOnce<Accepted extends object>(
  { db }: Context,
  memberId: string,
  code: string,
  verify: () => Promise<Accepted | string>,
): Promise<Accepted | string> {
  const hash = hashSecret(code);
  const taken = await db.$executeRaw`
    UPDATE staff_members SET "usedCodeHashes" = array_append("usedCodeHashes", ${hash})
    WHERE id = ${memberId}::uuid AND ${hash} <> ALL("usedCodeHashes") AND "usedCodeHash" IS DISTINCT FROM ${hash}`;
  if (taken === 0) return "USED_CODE";
  const reply = await verify();
  if (typeof reply === "string")
    await db.$executeRaw`
      UPDATE staff_members SET "usedCodeHashes" = array_remove("usedCodeHashes", ${hash}) WHERE id = ${memberId}::uuid`;
  else
    await db.$executeRaw`
      UPDATE staff_members SET "usedCodeHash" = ${hash},
        "usedCodeHashes" = "usedCodeHashes"[cardinality("usedCodeHashes") - ${CODES_KEPT}::int + 1:]
      WHERE id = ${memberId}::uuid`;
  return reply;
}
