import { v7 } from "uuid";

/** Time-ordered, so that new rows land together in each index. Not for anything that must be hard to guess. */
export function newId(): string {
  return v7();
}

export function isUuid(text: string): boolean {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text);
}
