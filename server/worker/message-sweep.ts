import { setMaxListeners } from "node:events";
import { MESSAGE_KINDS } from "@/server/backoffice/message-kinds";
import { checkMessage, claimMessages } from "@/server/core/messages/send";
import { SECOND_MS, within } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { queueSweep, type Sweep } from "./loop";

/** A mail server may take ten minutes to answer, which a shutdown cannot wait for. The outcome is then unknown. */
const SHUTDOWN_WAIT_MS = 5 * SECOND_MS;

/** Mail servers limit a client's connections, so what can wait goes a few at a time. */
export function messageSweep(ctx: Context, { isUrgent }: { isUrgent: boolean }): Sweep {
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const sweep = queueSweep(ctx, {
    name: isUrgent ? "Sending urgent messages" : "Sending messages",
    everyMs: isUrgent ? 200 : 500,
    maxAtOnce: isUrgent ? 100 : 5,
    async claim(limit) {
      const items = await claimMessages(ctx, isUrgent, limit);
      return { items, isFull: items.length === limit };
    },
    handle: (message) => checkMessage(ctx, MESSAGE_KINDS, message, stop.signal),
  });
  return {
    ...sweep,
    async drain() {
      const drained = Promise.resolve(sweep.drain?.());
      await within(SHUTDOWN_WAIT_MS, drained);
      stop.abort();
      await drained;
    },
  };
}
