import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ProcessorError } from "@/server/outside/processor/errors";
import { createLogger } from "./log";

let lines: any[];
let log: ReturnType<typeof createLogger>;
beforeEach(() => {
  vi.useFakeTimers();
  lines = [];
  log = createLogger("info", { write: (line) => void lines.push(JSON.parse(line)) });
});
afterEach(() => void vi.useRealTimers());

const refused = () => Object.assign(new Error("connect ECONNREFUSED 127.0.0.1:5432"), { code: "ECONNREFUSED" });

test("an outage writes one line at once, and one that counts its repeats", () => {
  for (let n = 0; n < 1000; n++) log.error({ err: refused(), requestId: `r${n}` }, "A request failed");
  expect(lines).toMatchObject([{ level: "error", service: "DATABASE", requestId: "r0", msg: "A request failed" }]);
  vi.advanceTimersByTime(30_000);
  expect(lines[1]).toMatchObject({ level: "error", service: "DATABASE", repeats: 999, msg: "A request failed" });
  expect([lines[1].about.length, lines[1].about[0]]).toEqual([20, { requestId: "r1" }]);

  log.error({ err: refused() }, "A request failed");
  vi.advanceTimersByTime(30_000);
  expect(lines).toHaveLength(3);
});

test("different failures, different merchants and ordinary lines are not collapsed", () => {
  for (const fields of [{ code: 1 }, { code: 2 }, { merchantId: "a" }, { merchantId: "b" }]) log.warn(fields, "No");
  log.info("request");
  log.info("request");
  expect(lines).toHaveLength(6);
});

test("the processor's ids do not make a repeat look new", () => {
  for (const id of ["req_8Xk2mQpLw0ZtAb", "req_nB41hhTqzYcdEf", "req_77aaPqrstuVwxy"]) {
    log.warn({ err: new ProcessorError(`StripeAPIError 500: (Request ${id}) Something went wrong`) }, "No outcome");
    log.error({ code: "key_rejected" }, `The last call refused was “authorize” (HTTP 401, ${id}).`);
  }
  vi.advanceTimersByTime(30_000);
  expect(lines.map(({ repeats }) => repeats)).toEqual([undefined, undefined, 2, 2]);
});

test("only a bug has a stack", () => {
  for (const err of [refused(), new ProcessorError("ECONNRESET"), new TypeError("x is undefined")]) log.warn({ err });
  expect(lines.map(({ service, err }) => [service, "stack" in err])).toEqual([
    ["DATABASE", false],
    ["PROCESSOR", false],
    [undefined, true],
  ]);
});
