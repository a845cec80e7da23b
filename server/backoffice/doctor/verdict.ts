/**
 * What one check found. `fail` stops or endangers payments or a feature that is in use, `warn` deserves a look, and
 * `skip` was not checked. Admins and scripts read the words, so they hold no secret and nothing of a patient's.
 */
export type Verdict =
  { status: "ok" | "skip"; detail: string; remedy: null } | { status: "warn" | "fail"; detail: string; remedy: string };

export const ok = (detail: string): Verdict => ({ status: "ok", detail, remedy: null });
export const skip = (detail: string): Verdict => ({ status: "skip", detail, remedy: null });
export const warn = (detail: string, remedy: string): Verdict => ({ status: "warn", detail, remedy });
export const fail = (detail: string, remedy: string): Verdict => ({ status: "fail", detail, remedy });

export const listed = (items: string[]): string => new Intl.ListFormat("en-US").format(items);
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
