import { expect, test, vi } from "vitest";
import { Supervisor } from "./supervisor";

function newService(onStop = () => {}) {
  let end: (fault?: string) => void = () => {};
  const ended = new Promise<string | undefined>((resolve) => (end = resolve));
  const stop = async () => {
    onStop();
    end();
  };
  return { ended, end, stop };
}

test("a service that ends is started again, and still stops before those it depends on", async () => {
  const events: string[] = [];
  const supervisor = new Supervisor((line) => events.push(line));
  const startDatabase = vi.fn(async () => newService(() => events.push("database stopped")));
  const database = await supervisor.keep("the database", startDatabase);
  await supervisor.keep("the app", async () => newService(() => events.push("app stopped")));

  database.end("SIGKILL");
  await expect.poll(() => startDatabase.mock.settledResults.length).toBe(2);
  await supervisor.stop();

  expect(events).toEqual([
    "Starting the database again, because it ended (SIGKILL).",
    "app stopped",
    "database stopped",
  ]);
});

test("a service that cannot come back is given up after ten tries", async () => {
  const supervisor = new Supervisor(() => {});
  const start = vi.fn().mockResolvedValueOnce(newService()).mockRejectedValue(new Error("no memory"));

  (await supervisor.keep<ReturnType<typeof newService>>("the worker", start)).end("exit code 1");

  await expect(supervisor.failed).rejects.toThrow("the worker keeps failing (no memory)");
  expect(start).toHaveBeenCalledTimes(11);
});

test("a service whose start ends after the stop began is stopped too", async () => {
  const supervisor = new Supervisor(() => {});
  const onStop = vi.fn();
  const kept = supervisor.keep("the app", async () => newService(onStop));
  await Promise.all([supervisor.stop(), expect(kept).rejects.toThrow("called off")]);
  expect(onStop).toHaveBeenCalled();
});
