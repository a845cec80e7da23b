import { expect, onTestFinished, test } from "vitest";
import { createTestDatabase } from "@/testing/database";
import { allocationsOffTheirMovements } from "@/testing/movements";
import { simulate } from "./simulate";

test("a short simulation under every kind of fault ends with books that agree", { timeout: 300_000 }, async () => {
  const database = await createTestDatabase();
  onTestFinished(database.drop);

  const { failure, figures } = await simulate(database.url, { seed: 1, payments: 200 });

  expect(failure).toBe("");
  expect(await allocationsOffTheirMovements(database.url)).toEqual([]);
  expect(figures.payments).toBeGreaterThanOrEqual(200);
  expect(figures.processorFaults! / figures.processorCalls!).toBeGreaterThan(0.1);
  for (const name of [
    "completed",
    "failed",
    "cancelled",
    "refunds",
    "expiredCheckouts",
    "paidAfterAbandoning",
    "consolePayments",
    "patientsBills",
    "cutWrites",
    "cutPages",
    "payoutsFailedAfterPaid",
    "recoveredAfterRestore",
  ])
    expect(figures[name], name).toBeGreaterThan(0);
});
