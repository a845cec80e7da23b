import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exportChanges } from "./export-changes";
import { libraryExports } from "./package-exports";

const RELEASED = `
  export type Display = "inline" | "popup";
  export interface Receipt { total: number }
  export interface ShopOptions { key: string; region?: string; onPaid?: (receipt: Receipt) => void }
  class Orders { get(id: string, signal?: object) {} cancel() {} private retry() {} }
  class Shop { readonly orders = new Orders(); constructor(options: ShopOptions) {} }
  export { Shop };
  export function verify() {}`;

const EDITS: [before: string, after: string, changes: string[]][] = [
  ["export function verify", "function verify", [". verify: is gone"]],
  ["export { Shop }", "export type { Shop }", [". Shop: is now only a type"]],
  [' | "popup"', "", [". Display=popup: is gone"]],
  ["cancel() {}", "", [". Shop.orders.cancel: is gone"]],
  ["signal?:", "signal:", [". Shop.orders.get(1): is now required"]],
  ["cancel()", "cancel(reason: string)", [". Shop.orders.cancel(0): is now required"]],
  ["region?:", "region:", [". Shop(0).region: is now required"]],
  ["total:", "total?:", [". Receipt.total: may now be absent", ". Shop(0).onPaid(0).total: may now be absent"]],
  ["private retry() {}", "", []],
  ["key:", "key?:", []],
  ["total: number", "total: number; tax: number", []],
  ["cancel() {}", "cancel(reason?: string) {} refund(id: string) {}", []],
];

// Each variant is an entry point of one program, because making a program takes most of a second.
const folder = mkdtempSync(join(tmpdir(), "tandem-exports-"));
const variants = [RELEASED, ...EDITS.map(([before, after]) => RELEASED.replace(before, after))];
variants.forEach((source, place) => writeFileSync(join(folder, `${place}.ts`), source));
const all = libraryExports(Object.fromEntries(variants.map((_, place) => [place, join(folder, `${place}.ts`)])));
rmSync(folder, { recursive: true });

function exportsOf(source: string) {
  const entry = `${variants.indexOf(source)} `;
  const own = Object.entries(all).filter(([name]) => name.startsWith(entry));
  return Object.fromEntries(own.map(([name, kind]) => [name.replace(entry, ". "), kind]));
}

it.each(EDITS)("when %j becomes %j, it reports %j", (before, after, changes) => {
  expect(RELEASED).toContain(before);
  const reported = exportChanges(exportsOf(RELEASED), exportsOf(RELEASED.replace(before, after)));
  expect(reported).toEqual(expect.arrayContaining(changes));
  expect(reported.length > 0).toBe(changes.length > 0);
});
