import { explainFailure } from "../explain-failure";
import { exitWith } from "../system/failure.js";
import { stopRequested } from "./stop-request";

/** Runs the app or the worker: starts it, tells the launcher (if any) that it is ready, and stops it cleanly on a signal. */
export async function serve(start: () => Promise<{ stop(): Promise<void> }>): Promise<never> {
  // The launcher has died. Its next start needs our port, and unfinished work is recovered from the database.
  process.once("disconnect", () => process.exit(1));
  try {
    const asked = stopRequested();
    const running = await start();
    process.send?.({ ready: true });
    await asked;
    await running.stop();
    return process.exit(0);
  } catch (error) {
    return exitWith(await explainFailure(error));
  }
}
