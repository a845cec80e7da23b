import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { holderOf, tryLock } from "@/cli/system/lock.js";
import { whenStale } from "./step.js";

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "tandem-step-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return (name: string) => join(folder, name);
}

test("a step runs again only when an input changed, an output is gone, or its last run failed", async () => {
  vi.spyOn(console, "log").mockImplementation(() => {});
  const file = newFolder();
  const step = { title: "Copying", inputs: [file("in")], outputs: [file("out")], stamp: file("stamp") };
  const work = vi.fn(async () => writeFileSync(file("out"), ""));

  writeFileSync(file("in"), "one");
  await Promise.all([whenStale(step, work), whenStale(step, work)]);
  writeFileSync(file("in"), "one");
  await whenStale(step, work);
  expect(work).toHaveBeenCalledTimes(1);

  rmSync(file("out"));
  await whenStale(step, work);
  expect(work).toHaveBeenCalledTimes(2);

  writeFileSync(file("in"), "two");
  await expect(whenStale(step, () => Promise.reject(new Error("cut short")))).rejects.toThrow("cut short");
  writeFileSync(file("in"), "one");
  await whenStale(step, work);
  expect(work).toHaveBeenCalledTimes(3);
});

test("a lock is refused while its holder lives, and taken over when its process id has been reused", () => {
  const lock = newFolder()("lock");
  writeFileSync(lock, `${process.ppid}\nanother start time\n`);
  expect(holderOf(lock)).toBeUndefined();
  expect(tryLock(lock)).toBeUndefined();
  expect(tryLock(lock)).toBe(process.pid);
});
