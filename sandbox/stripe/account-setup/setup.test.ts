import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startSandbox } from "@/sandbox/server";
import { clientsOf, SANDBOX_OPTIONS, standaloneSandbox } from "@/testing/standalone-sandbox";

const sandbox = standaloneSandbox();

test("the account's id lasts as long as its folder, and is no other sandbox's", async () => {
  const dataDir = mkdtempSync(join(tmpdir(), "tandem-account-"));
  onTestFinished(() => rmSync(dataDir, { recursive: true }));
  async function idAfterStart() {
    const started = await startSandbox({ ...SANDBOX_OPTIONS, eventsUrl: sandbox.sink.url, dataDir });
    const account = clientsOf(started.url).stripe.accounts.retrieveCurrent();
    return (await account.finally(() => started.close())).id;
  }
  const id = await idAfterStart();
  expect(await idAfterStart()).toBe(id);
  expect((await sandbox.stripe.accounts.retrieveCurrent()).id).not.toBe(id);
});
