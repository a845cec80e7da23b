import { describe, expect, test } from "vitest";
import { allocationStatus } from "../view";
import { decide } from "./decide";

const DECLINE = { code: "card_declined", message: "Your card was declined." };

function allocation(given: any) {
  const { state, ...more } = typeof given === "string" ? { state: given } : given;
  const error = state === "FAILED" ? DECLINE : null;
  return {
    state,
    current: true,
    amount: 50,
    authorizedAmount: 50,
    amountToCapture: null,
    error,
    holdLost: false,
    cancelRefused: false,
    ...more,
  };
}

function decision(allocations: any[], payment: any = {}) {
  return decide({
    goal: "CAPTURE",
    outcome: null,
    refusal: null,
    askOnPartialApproval: false,
    allocations: allocations.map(allocation),
    ...payment,
  });
}

describe("a split sale", () => {
  test.each([
    ["AUTHORIZED", "AUTHORIZED", "PENDING", "capture", "capture"],
    ["CAPTURE_INITIALIZED", "AUTHORIZED", "PENDING", "capture", "capture"],
    ["CAPTURE_INITIALIZED", "CAPTURE_INITIALIZED", "PENDING", "capture", "capture"],
    ["COMPLETED", "CAPTURE_INITIALIZED", "PENDING", "wait", "capture"],
    ["COMPLETED", "COMPLETED", "COMPLETED", "wait", "wait"],
    ["AUTHORIZED", "FAILED", "PENDING", "release", "wait"],
    ["CANCEL_INITIALIZED", "FAILED", "PENDING", "release", "wait"],
    ["CANCELLED", "FAILED", "FAILED", "wait", "wait"],
    ["FAILED", "FAILED", "FAILED", "wait", "wait"],
    ["AUTHORIZED", "AUTH_INITIALIZED", "PENDING", "wait", "authorize"],
    ["AUTHORIZED", "ACTION_REQUIRED", "PENDING", "wait", "wait"],
    ["ACTION_REQUIRED", "FAILED", "PENDING", "release", "wait"],
    ["COMPLETED", "FAILED", "PENDING", "refund", "wait"],
    ["REFUND_INITIALIZED", "FAILED", "PENDING", "refund", "wait"],
    ["REFUNDED", "FAILED", "FAILED", "wait", "wait"],
  ])("with %s and %s is %s, and goes on to %s and %s", (first, second, status, firstStep, secondStep) => {
    expect(decision([first, second])).toEqual({ status, steps: [firstStep, secondStep] });
    expect(decision([second, first])).toEqual({ status, steps: [secondStep, firstStep] });
  });

  const BEHIND: Record<string, any> = {
    PENDING: "AUTH_INITIALIZED",
    COMPLETED: "COMPLETED",
    FAILED: "FAILED",
    ROLLED_BACK: { state: "CANCELLED", remediation: "CANCELLATION" },
  };
  test.each([
    ["PENDING", "PENDING", "PENDING"],
    ["COMPLETED", "COMPLETED", "COMPLETED"],
    ["PENDING", "FAILED", "PENDING"],
    ["ROLLED_BACK", "FAILED", "FAILED"],
    ["FAILED", "FAILED", "FAILED"],
  ])("that the merchant sees as %s and %s is %s", (first, second, expected) => {
    const { status } = decision([BEHIND[first], BEHIND[second]]);
    expect(status).toBe(expected);
    expect([first, second].map((seen) => allocationStatus(allocation(BEHIND[seen]), status))).toEqual([first, second]);
  });

  test("refunds the card that was captured when the other's hold is gone", () => {
    expect(decision(["COMPLETED", { state: "CANCELLED", holdLost: true }])).toEqual({
      status: "PENDING",
      steps: ["refund", "wait"],
    });
  });
});

describe("a hold", () => {
  const HOLD = { goal: "HOLD" };

  test("rests once both cards are authorized", () => {
    expect(decision(["AUTHORIZED", "AUTHORIZED"], HOLD)).toEqual({ status: "AUTHORIZED", steps: ["wait", "wait"] });
  });

  test("that lapses releases the other, and then is cancelled", () => {
    const lapsed = { state: "CANCELLED", holdLost: true };
    expect(decision([lapsed, "AUTHORIZED"], HOLD)).toEqual({ status: "PENDING", steps: ["wait", "release"] });
    expect(decision([lapsed, "CANCELLED"], HOLD).status).toBe("CANCELLED");
  });

  test("captured beside one that was left out is completed", () => {
    expect(decision(["AUTHORIZED", { state: "AUTHORIZED", amountToCapture: 0 }]).steps).toEqual(["capture", "release"]);
    expect(decision(["COMPLETED", { state: "CANCELLED", amountToCapture: 0 }]).status).toBe("COMPLETED");
  });

  test("approved in part waits for the shopper only if they are to be asked", () => {
    const partial = [{ state: "AUTHORIZED", authorizedAmount: 35 }];
    expect(decision(partial, { ...HOLD, askOnPartialApproval: true }).status).toBe("PENDING");
    expect(decision(partial, HOLD).status).toBe("AUTHORIZED");
  });
});

test("a charge that turns up after its attempt failed is undone, and the outcome stands", () => {
  const late = { state: "COMPLETED", error: DECLINE };
  expect(decision([late], { outcome: "FAILED" })).toEqual({ status: "FAILED", steps: ["refund"] });
  expect(decision([{ ...late, current: false }, "COMPLETED"], { outcome: "COMPLETED" })).toEqual({
    status: "COMPLETED",
    steps: ["refund", "wait"],
  });
});
