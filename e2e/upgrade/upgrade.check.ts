import { existsSync, writeFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { ROOT } from "@/scripts/lib/paths.js";
import { openApiChanges } from "@/testing/compatibility/openapi-changes";
import { packageExports } from "@/testing/compatibility/package-exports";
import { allocationsOffTheirMovements } from "@/testing/movements";
import { RELEASES } from "@/testing/compatibility/releases";
import { snapshotFile, writeSnapshot } from "@/testing/compatibility/snapshots";
import { changedAnswers, collectAnswers } from "./answers";
import { auditBooks } from "./audit";
import { buildRelease } from "./build-release";
import { editedMigrations, emptyTables, restartDeadlines } from "./database";
import { type Installation, newInstallation, type Running } from "./installation";
import { expectClientWorks, importClient } from "./released-client";
import { keyedCalls, neverResent, resends } from "./request-log";
import { leaveCheckoutsOpen, leaveLinkUnsent, payOpenCheckouts } from "./scenario/checkouts";
import { expectFinished, interruptCalls } from "./scenario/interrupted-calls";
import { setUpMerchant } from "./scenario/merchant";
import { continuePayments, makePayments } from "./scenario/payments";
import { expectReconciled, reconcileStrayCharge, startReconciliation } from "./scenario/reconciliation";
import { expectStaffCanWork, makeStaff } from "./scenario/staff";
import { expectDelivered, failDelivery, undeliveredEvents } from "./scenario/webhooks";

const test = base.extend<{ installation: Installation }>({
  async installation({}, use, info) {
    const installation = await newInstallation();
    await use(installation);
    if (info.status !== info.expectedStatus) writeFileSync(info.outputPath("tandem.log"), installation.logs());
    await installation.remove();
  },
});

const openApiOf = async ({ baseUrl }: Running) => (await fetch(`${baseUrl}/v2/openapi.json`)).json();

/** Makes data of every kind on a release, leaves work unfinished, and notes all that the release then shows. */
async function useRelease(release: Running) {
  const worker = await release.startWorker();
  const clinic = await setUpMerchant(release);
  const payments = await makePayments(clinic);
  const strayChargeId = await reconcileStrayCharge(clinic);
  const staff = await makeStaff(clinic);
  const openCheckouts = await leaveCheckoutsOpen(clinic);
  await failDelivery(clinic, release.databaseUrl);
  await worker.stop();
  await release.sandbox.clearFaults();

  const interrupted = await interruptCalls(clinic);
  const checkouts = { ...openCheckouts, withUnsentLink: await leaveLinkUnsent(clinic) };
  await startReconciliation(clinic);
  // A resend must still name the account that the first send did.
  await clinic.admin.mutate("merchants.update", { id: clinic.merchant.id, connectedAccountId: "acct_2Harbor" });

  const undelivered = await undeliveredEvents(clinic);
  expect(undelivered).not.toEqual([]);
  expect(await emptyTables(release.databaseUrl), "The tables that the scenario leaves empty").toEqual([]);
  const answers = await collectAnswers(release, clinic, checkouts);
  const calls = await keyedCalls(release.sandbox);
  return { clinic, payments, strayChargeId, staff, checkouts, interrupted, undelivered, answers, calls };
}

for (const commit of RELEASES)
  test(`from ${commit}`, async ({ installation, page }) => {
    const folder = await test.step("build the release", () => buildRelease(commit));
    const client = await importClient(folder);
    expect(editedMigrations(folder, ROOT), "Released migrations that were edited").toEqual([]);

    const release = await test.step("start the release", () => installation.start(folder));
    const releasedDocument = await openApiOf(release);
    if (!existsSync(snapshotFile(commit, "openapi")))
      writeSnapshot(commit, { openApi: releasedDocument, exports: packageExports(folder) });
    const left = await test.step("make data of every kind", () => useRelease(release));
    const { clinic } = left;
    const today = await test.step("upgrade", () => release.stop().then(() => installation.start(ROOT)));

    await test.step("all that the release showed is still shown", async () => {
      expect.soft(await changedAnswers(left.answers)).toEqual([]);
    });
    await test.step("unfinished work finishes, and each call is resent as it was first sent", async () => {
      await restartDeadlines(today.databaseUrl);
      await today.startWorker();
      await expectFinished(clinic, left.interrupted);
      const calls = await keyedCalls(today.sandbox);
      const { sentFirst, sentAgain } = resends(left.calls, calls);
      expect.soft(neverResent(left.calls, calls)).toEqual([]);
      expect.soft(sentAgain).toEqual(sentFirst);
      await expectReconciled(clinic);
    });
    await test.step("undelivered webhooks arrive and verify", () => expectDelivered(clinic, left.undelivered, client));
    await test.step("open checkouts and links can be paid", () => payOpenCheckouts(clinic, left.checkouts, page));
    await test.step("earlier payments can be captured and refunded", () => continuePayments(clinic, left.payments));
    await test.step("staff sign in, with two steps too", () => expectStaffCanWork(clinic, left.staff));
    await test.step("the release's client works", () => expectClientWorks(client, clinic));
    await test.step("nothing in the OpenAPI document is gone or narrower", async () => {
      expect.soft(openApiChanges(releasedDocument, await openApiOf(today))).toEqual([]);
    });
    await test.step("the movements, from before the upgrade and after, add up to each payment's money", async () => {
      expect.soft(await allocationsOffTheirMovements(today.databaseUrl)).toEqual([]);
    });
    await test.step("the books agree with the processor's, so nobody was charged twice", async () => {
      const violations = () => auditBooks(today, clinic);
      await expect.poll(violations).toMatchObject([{ rule: "unknown-at-gateway", subject: left.strayChargeId }]);
    });
  });
