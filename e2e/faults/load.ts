import { setTimeout as sleep } from "node:timers/promises";
import type { ApiReply, Wallet } from "@/testing/merchant-client";
import type { App } from "./cluster";
import { type Flow, FLOWS, prepare } from "./flows";

const MERCHANT_SERVERS = 12;
const MIX = FLOWS.filter((flow) => !flow.secondHoldIsLost);

/** Merchants' servers that keep paying, capturing and refunding, and repeat a request on the other app when one fails them. */
export function startLoad(apps: App[], wallet: Wallet) {
  const bills = new Map<string, Flow>();
  const statuses = new Set<number>();
  const running = new Set<Promise<void>>();
  let [turn, finished, isStopping] = [0, 0, false];

  async function send({ path, body }: { path: string; body: object }): Promise<ApiReply> {
    for (;;) {
      const { merchant } = apps[turn++ % apps.length]!;
      const reply = await merchant.post(path, body, { Prefer: "wait=2" }).catch(() => undefined);
      if (reply) statuses.add(reply.status);
      if (reply && reply.status !== 503) return reply;
      await sleep(50);
    }
  }

  async function play(name: string, flow: Flow, moveOn: () => void) {
    const request = await prepare(flow, name, wallet, async (first) => {
      for (;;) {
        const reply = await send(first);
        if (reply.data?.status !== "PENDING") return reply;
        // What a crash has cut short waits for its lease, and other bills are paid meanwhile.
        moveOn();
      }
    });
    await send(request);
    finished += 1;
  }

  async function serve() {
    while (!isStopping) {
      const name = `bill ${bills.size}`;
      const flow = MIX[bills.size % MIX.length]!;
      bills.set(name, flow);
      await new Promise<void>((moveOn) => running.add(play(name, flow, moveOn).finally(moveOn)));
    }
  }

  const servers = Array.from({ length: MERCHANT_SERVERS }, serve);
  return {
    bills,
    /** Of all replies so far. */
    statuses,
    finished: () => finished,
    async stop() {
      isStopping = true;
      await Promise.all(servers);
      await Promise.all(running);
    },
  };
}
