import type { SandboxClient } from "@/testing/sandbox-client";

/** The calls in the sandbox's log that carry an idempotency key. The log starts afresh with the sandbox. */
export async function keyedCalls(sandbox: SandboxClient) {
  const requests: any[] = await sandbox.control("/requests");
  return requests
    .filter(({ idempotencyKey }) => idempotencyKey)
    .map(({ idempotencyKey, fault, path, params }) => ({
      // A capture or release moves on to a new number once the records show that the last one did nothing.
      key: idempotencyKey.replace(/(:capture|:release):\d+$/, "$1"),
      neverArrived: fault === "drop-request",
      sent: { path, params },
    }));
}

type Calls = Awaited<ReturnType<typeof keyedCalls>>;

export function neverResent(byRelease: Calls, byToday: Calls) {
  const resent = new Set(byToday.map(({ key }) => key));
  return byRelease.filter(({ key, neverArrived }) => neverArrived && !resent.has(key));
}

/** Each of today's calls whose key the release had used, beside what the release sent under it. */
export function resends(byRelease: Calls, byToday: Calls) {
  const first = new Map(byRelease.map(({ key, sent }) => [key, sent]));
  const again = byToday.filter(({ key }) => first.has(key));
  return { sentFirst: again.map(({ key }) => first.get(key)), sentAgain: again.map(({ sent }) => sent) };
}
