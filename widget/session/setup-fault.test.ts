import { expect, test } from "vitest";
import { metOutage, metSetupFault } from "./setup-fault";

const ERRORS = { none: undefined, decline: { errorDetails: {} } };

test.each([
  [["OUTAGE", "none"], { outage: true, setup: false }],
  [["OUTAGE", "decline"], { outage: false, setup: false }],
  [["SETUP", "OUTAGE"], { outage: false, setup: true }],
  [[], { outage: false, setup: false }],
])("an attempt whose allocations met %j is told as %j", (causes, told) => {
  const paymentAllocations = causes.map((fault) => ({
    error: fault in ERRORS ? Reflect.get(ERRORS, fault) : { errorDetails: { fault } },
  }));
  const view: any = { payment: { status: "FAILED", paymentAllocations } };
  expect({ outage: metOutage(view), setup: metSetupFault(view) }).toEqual(told);
});
