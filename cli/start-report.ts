import { Failure } from "./system/failure.js";

/** What the checks at the start found: a line that stops it, or one that the operator should read. */
export interface StartReport {
  refusal?: string;
  notice?: string | null;
}

export function heed({ refusal, notice }: StartReport): void {
  if (refusal) throw new Failure(refusal);
  if (notice) console.error(notice);
}
