import { expect, test } from "vitest";
import { toCharge, toSetup } from "./from-stripe";

test.each([
  [{ type: "api_error", message: "Something went wrong on our end." }, "OUTAGE"],
  [{ type: "card_error", code: "processing_error" }, undefined],
  [{ type: "invalid_request_error", code: "payment_intent_authentication_failure" }, undefined],
])("an intent whose last error is %j has the fault %s", (error, fault) => {
  const intent: any = { status: "requires_payment_method", metadata: {}, created: 1 };
  const declines = [
    toCharge({ ...intent, last_payment_error: error }),
    toSetup({ ...intent, last_setup_error: error }),
  ];
  expect(declines.map(({ decline }) => decline!.fault)).toEqual([fault, fault]);
});
