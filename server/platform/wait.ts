import { addMs, within } from "./clock";
import type { Context } from "./context";

const POLL_MS = 100;

interface Wait<State> {
  name: string;
  /** The state to return when `waitMs` is 0. */
  stored: State;
  /** Goes on in the background after the wait has ended. Gives the state that it reached. */
  work(): Promise<State>;
  read(): Promise<State>;
  isBusy(state: State): boolean;
}

/** Starts the work, and returns the state once it is at rest or `waitMs` has passed. */
export async function workAndWait<State>(ctx: Context, waitMs: number, wait: Wait<State>): Promise<State> {
  const deadline = addMs(ctx.clock.now(), waitMs);
  const working = ctx.background.run(wait.name, wait.work);
  if (waitMs === 0) return wait.stored;
  let state = (await within(waitMs, working)) ?? (await wait.read());
  // If it is still busy, another request or the sweep is doing the work, so it is only polled.
  while (wait.isBusy(state) && ctx.clock.now() < deadline) {
    await ctx.clock.sleep(POLL_MS);
    state = await wait.read();
  }
  return state;
}
