import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import type { Table } from "./table";
import { Store } from "./store";

let folder: string;
const journal = () => join(folder, "journal.jsonl");

beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), "tandem-store-"))));
afterEach(() => rmSync(folder, { recursive: true }));

function reopen<Result>(work: (table: Table<unknown>, store: Store) => Result) {
  const store = new Store(folder);
  const result = work(store.table("rows"), store);
  store.close();
  return result;
}

test("a commit that a crash cut short is dropped whole, and later ones are kept", () => {
  reopen((table) => table.put("a", "é"));
  appendFileSync(journal(), '[["rows","b",1],["rows","c"');
  reopen((table) => table.put("d", 2));
  expect(reopen((table) => Object.fromEntries(table.entries()))).toEqual({ a: "é", d: 2 });
});

test("damage in the middle stops the start and says where it is", () => {
  writeFileSync(journal(), '[["rows","a",1]]\nnonsense\n[["rows","b",1]]\n');
  expect(() => new Store(folder)).toThrow(/journal\.jsonl:2/);
});

test("a start compacts the history, and keeps the order of rows", () => {
  reopen((table, store) => {
    for (const [version, id] of ["b", "a", "gone", "b", "b"].entries()) {
      table.put(id, version);
      store.commit();
    }
    table.delete("gone");
  });
  reopen((table) => table.put("c", 9));
  expect(readFileSync(journal(), "utf8")).toBe('[["rows","b",4],["rows","a",1]]\n[["rows","c",9]]\n');
});

test("a row larger than one read is loaded whole", () => {
  const text = "é".repeat(400_000);
  reopen((table) => table.put("large", text));
  expect(reopen((table) => table.get("large") === text)).toBe(true);
});

test("an archive gives back texts of earlier starts, until they are discarded", () => {
  const append = (text: string) =>
    reopen((table, store) => {
      const place = store.archive("texts").append(text);
      table.put(text, place);
      return place;
    });
  const [first, second] = [append("één"), append("two")];
  reopen((_, store) => {
    const archive = store.archive("texts");
    const places = [first, archive.append("three"), second, archive.append("four")];
    expect(places.map((place) => archive.read(place).toString())).toEqual(["één", "three", "two", "four"]);
    archive.discardBefore(second);
  });
  expect(readdirSync(join(folder, "texts"))).toEqual(["2.log", "3.log"]);
});
