import Stripe from "stripe";
import { expect, test } from "vitest";
import { classify } from "./classify";

const refused = (operation: string, statusCode: number, raw: object) =>
  classify(
    operation,
    new Stripe.errors.StripeInvalidRequestError({ type: "invalid_request_error", message: "No.", statusCode, ...raw }),
  );
const MISSING = { code: "resource_missing" };
const OTHER_MODE = "No such customer: 'cus_1'; a similar object exists in test mode, but a live mode key was used.";

test.each([
  ["key_rejected", "read_charge", 401, { code: "api_key_expired" }],
  ["key_not_permitted:refund", "refund", 403, {}],
  ["connected_account", "authorize", 403, { code: "account_invalid" }],
  ["connected_account", "authorize", 400, { ...MISSING, param: "transfer_data[destination]" }],
  ["account_restricted", "authorize", 400, { code: "testmode_charges_only" }],
  ["method_not_activated", "set_up", 400, { code: "payment_method_unactivated" }],
  ["feature_not_enabled", "authorize", 400, { code: "parameter_unknown", param: "payment_method_options[card][moto]" }],
  ["wrong_mode", "authorize", 400, { ...MISSING, param: "customer", message: OTHER_MODE, requestId: "req_1" }],
  ["balance_too_low", "refund", 400, { code: "balance_insufficient" }],
  ["request_refused:authorize", "authorize", 400, {}],
  ["request_refused:list_charges", "list_charges", 404, {}],
])("%s is a set-up fault of %s with %i", (code, operation, status, raw) => {
  expect(refused(operation, status, raw)).toMatchObject({ refusal: null, setupFault: { code } });
});

test.each([
  ["read_method", 404, { ...MISSING, message: "No such PaymentMethod: 'pm_1'. It may be in a connected account." }],
  ["authorize", 400, { ...MISSING, param: "customer" }],
  ["authorize", 400, { code: "bank_account_unusable" }],
  ["capture", 400, { code: "payment_intent_unexpected_state" }],
  ["refund", 400, { param: "amount" }],
  ["detach_method", 400, {}],
])("%s refused with %i %j concerns one object", (operation, status, raw) => {
  expect(refused(operation, status, raw)).toMatchObject({ refusal: { fault: "REQUEST" }, setupFault: null });
});

test("only a 402 is a decline", () => {
  const { refusal } = refused("set_up", 402, { code: "incorrect_postal_code" });
  expect([refusal?.code, refusal?.fault]).toEqual(["incorrect_postal_code", undefined]);
});

test.each([400, 409])("a key that is in use proves nothing, as a %i", (status) => {
  const error = refused("authorize", status, { code: "idempotency_key_in_use" });
  expect(error).toMatchObject({ refusal: null, setupFault: null });
});

test("of Stripe's message only the missing permission is passed on", () => {
  const message = "The key 'rk_live_***abcd' needs the 'rak_charge_write' permission.";
  const error = refused("refund", 403, { message });
  expect(error.setupFault?.cause).toContain("rak_charge_write");
  expect(error.message + JSON.stringify(error.setupFault)).not.toContain("abcd");
});
