import { expect, test } from "vitest";
import { batched, type BatchWork } from "./batch";
import type { Context } from "./context";

/** Capitalises words, and keeps each batch that it was given. `before` can hold a batch up or fail it. */
function capitaliser(before: (words: string[]) => unknown = () => {}, more: Partial<BatchWork<string, string>> = {}) {
  const ctx = { instances: new Map() } as Context;
  const batches: string[][] = [];
  const send = batched<string, string>({
    name: "capitalise",
    async run(_, words) {
      batches.push(words);
      await before(words);
      return words.map((word) => word.toUpperCase());
    },
    ...more,
  });
  return { batches, capitalise: (word: string) => send(ctx, word) };
}

test("concurrent calls share a batch, and each gets its own result", async () => {
  const { capitalise, batches } = capitaliser();

  expect(await Promise.all(["a", "b", "c"].map(capitalise))).toEqual(["A", "B", "C"]);
  expect(await capitalise("d")).toBe("D");
  expect(batches).toEqual([["a", "b", "c"], ["d"]]);
});

test("a burst is cut into batches of a bounded size, in order", async () => {
  const { capitalise, batches } = capitaliser();
  const words = Array.from({ length: 150 }, (_, index) => `w${index}`);
  await Promise.all(words.map(capitalise));

  expect(batches.map(({ length }) => length)).toEqual([64, 64, 22]);
  expect(batches.flat()).toEqual(words);
});

test("items with the same key go in turn", async () => {
  const { capitalise, batches } = capitaliser(undefined, { keyOf: (word) => word[0]! });

  expect(await Promise.all(["a1", "a2", "b1", "a3"].map(capitalise))).toEqual(["A1", "A2", "B1", "A3"]);
  expect(batches).toEqual([["a1", "b1"], ["a2"], ["a3"]]);
});

test("a bad item fails only its own call", async () => {
  const { capitalise } = capitaliser((words) => words.includes("bad") && Promise.reject(new Error("refused")));

  expect(await Promise.allSettled(["a", "bad", "b"].map(capitalise))).toMatchObject([
    { value: "A" },
    { reason: { message: "refused" } },
    { value: "B" },
  ]);
});

test("a batch that meets an outage is not resent, and the next one is", async () => {
  const outage = Object.assign(new Error("cut"), { code: "ECONNRESET" });
  const { capitalise, batches } = capitaliser((words) => words.includes("a") && Promise.reject(outage));

  expect(await Promise.allSettled(["a", "b"].map(capitalise))).toMatchObject([{ reason: outage }, { reason: outage }]);
  expect(await capitalise("c")).toBe("C");
  expect(batches).toEqual([["a", "b"], ["c"]]);
});

test("a batch that is stuck does not hold up later calls", async () => {
  let release = () => {};
  const { capitalise, batches } = capitaliser(
    ([word]) => word === "stuck" && new Promise<void>((done) => (release = done)),
  );
  const stuck = capitalise("stuck");
  await expect.poll(() => batches).toHaveLength(1);

  expect(await capitalise("next")).toBe("NEXT");
  release();
  expect(await stuck).toBe("STUCK");
});
