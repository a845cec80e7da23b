import { expect, test } from "vitest";
import type { PaymentCase } from "./cases";
import { checkRefundsAfterDisputes } from "./refund-rules";

// The sandbox refuses such a refund itself, so no bug planted in the gateway could show that this rule can fail.
test.each([
  ["the rest, after the dispute", 700, 20, 0],
  ["a cent more", 701, 20, 1],
  ["all, before the dispute", 1000, 5, 0],
])("of $10 with $3 lost, a refund of %s", (_, amount, created, breaches) => {
  const chargebacks = [{ status: "lost", amount: 300, created: 10 }];
  const allocations = [
    { capturedAmount: 1000, chargebacks, processorRefunds: [{ status: "succeeded", amount, created }] },
  ];
  expect([...checkRefundsAfterDisputes({ allocations } as PaymentCase)]).toHaveLength(breaches);
});
