import { expect, test } from "vitest";
import { readPreferences } from "./headers";

test.each([
  ["wait=2, wait=20", { waitMs: 2000 }],
  ["wait=soon, wait=20", { waitMs: 10_000 }],
  ["handling=lenient, handling=strict", { strict: false }],
  ["handling=strict, handling=lenient", { strict: true }],
  ["return=minimal, return=total-count", { totalCount: false }],
  ['note="a, wait=0, handling=strict"', { waitMs: 10_000, strict: false }],
  ['Wait = "99"; HANDLING=strict,, respond-async', { waitMs: 30_000, strict: true }],
])("Prefer: %s", (header, expected) => expect(readPreferences(header)).toMatchObject(expected));
