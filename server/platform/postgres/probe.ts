import type pg from "pg";
import { SECOND_MS, within } from "../clock";
import { isReadOnly } from "./errors";

export type DatabaseState = "writable" | "read-only" | "not answering" | "unreachable";

const PROBE_LIMIT_MS = 3 * SECOND_MS;

/** Whether a payment could be stored now. The statement needs all that a write needs, and changes nothing. */
export async function probeDatabase(pool: pg.Pool): Promise<DatabaseState> {
  try {
    const answer = await within(PROBE_LIMIT_MS, pool.query("UPDATE payments SET version = version WHERE false"));
    return answer ? "writable" : "not answering";
  } catch (error) {
    return isReadOnly(error) ? "read-only" : "unreachable";
  }
}
