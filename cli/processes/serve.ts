import { exitWith } from "../system/failure.js";
import { stopRequested } from "./stop-request";

/** The life of the app or the worker, under `tandem start` or alone: start, say so, and stop in good order when asked. */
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
    return exitWith(error);
  }
}
