import { z } from "zod";
import { invalidRequest } from "../errors";
import type { Metadata } from "./records";

const MAX_KEYS = 50;
const MAX_KEY_LENGTH = 40;
const MAX_VALUE_LENGTH = 500;

/** An empty value removes its key, and an empty `metadata` removes them all. */
export type MetadataChanges = Metadata | "" | undefined;

export const metadataParam = z
  .custom<Metadata | "">(
    (value) =>
      value === "" || (typeof value === "object" && Object.values(value ?? {}).every((v) => typeof v === "string")),
    "must be a hash whose values are strings, and whose keys have no square brackets",
  )
  .optional();

export function mergeMetadata(current: Metadata | undefined, changes: MetadataChanges): Metadata | undefined {
  if (changes === undefined) return current;
  if (changes === "") return undefined;
  const entries = Object.entries({ ...current, ...changes }).filter(([, value]) => value !== "");
  if (entries.length > MAX_KEYS) refuse(`Metadata can have up to ${MAX_KEYS} keys, but it has ${entries.length}.`);
  for (const [key, value] of entries) {
    if (isLongerThan(key, MAX_KEY_LENGTH)) refuse(`Metadata keys can have up to ${MAX_KEY_LENGTH} characters: ${key}`);
    if (isLongerThan(value, MAX_VALUE_LENGTH)) {
      refuse(`Metadata values can have up to ${MAX_VALUE_LENGTH} characters, but that of ${key} has more.`);
    }
  }
  return Object.fromEntries(entries);
}

function isLongerThan(text: string, characters: number): boolean {
  return text.length > characters && Array.from(text).length > characters;
}

function refuse(message: string): never {
  throw invalidRequest(message, { param: "metadata" });
}
