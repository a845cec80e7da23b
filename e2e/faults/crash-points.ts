import type { SandboxClient } from "@/testing/sandbox-client";
import { type Flow, FLOWS, type Operation } from "./flows";
import { type Call, forever, type Keeper } from "./gate";

/** A place between two steps: of a flow's calls of one kind, the processor has done `done`, and no reply has come. */
export interface CrashPoint {
  /** Also the bill's merchantTransactionId. */
  name: string;
  flow: Flow;
  operation: Operation;
  done: number;
  of: number;
}

export const CRASH_POINTS: CrashPoint[] = FLOWS.flatMap((flow) =>
  (Object.entries(flow.calls) as [Operation, number][]).flatMap(([operation, of]) =>
    Array.from({ length: of + 1 }, (_, done) => {
      return { name: `${flow.name}: ${operation} ${done} of ${of}`, flow, operation, done, of };
    }),
  ),
);

function operationOf({ method, path }: Call) {
  const byLastSegment = { payment_intents: "authorize", capture: "capture", cancel: "release", refunds: "refund" };
  return method === "POST" ? Reflect.get(byLastSegment, path.split("/").at(-1)!) : undefined;
}

/** Keeps each payment at its own crash point, so that one kill catches them all. */
export function parkAtCrashPoints({ stripe }: SandboxClient): { keeper: Keeper; stillToPark(): string[] } {
  const tallies = new Map(CRASH_POINTS.map((point) => [point.name, { point, arrived: 0, parked: 0 }]));

  async function keeper(call: Call) {
    // The processor's list of events would tell a worker what a withheld reply says.
    if (call.path === "/v1/events") throw new Error("No events");
    const intentId = /pi_\w+/.exec(call.path)?.[0] ?? call.params.get("payment_intent");
    const intent = intentId ? await stripe.paymentIntents.retrieve(intentId) : undefined;
    const tally = tallies.get(
      intent?.metadata.merchantTransactionId ?? call.params.get("metadata[merchantTransactionId]") ?? "",
    );
    if (!tally) return;
    const { flow, operation, done, of } = tally.point;
    // On a slow machine a parked call times out and is followed up.
    if (tally.arrived >= of && (call.method === "GET" || operationOf(call) === operation)) await forever();

    const isSecondHold = intent?.amount === 4000 && intent.status === "requires_capture";
    if (flow.secondHoldIsLost && isSecondHold && operationOf(call) === "capture")
      await stripe.paymentIntents.cancel(intent.id);
    if (operationOf(call) !== operation) return;
    if (tally.arrived++ < done) await call.forward();
    tally.parked += 1;
    await forever();
  }

  return {
    keeper,
    stillToPark: () =>
      [...tallies.values()].filter(({ point, parked }) => parked < point.of).map(({ point }) => point.name),
  };
}
