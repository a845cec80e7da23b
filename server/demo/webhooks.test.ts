import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { readDeliveries } from "./webhooks";

const secretOf = (text: string) => `whsec_${Buffer.from(text.padEnd(32, ".")).toString("base64")}`;
const SECRET = secretOf("the store's");

function delivery(id: string, secrets = [SECRET]) {
  const sentAt = new Date("2026-01-05T10:00:00Z");
  const body = JSON.stringify({ id, name: "PAYMENT_SUCCEEDED", payload: { amount: 10_000 } });
  const signature = secrets.map((secret) => new Webhook(secret).sign(id, sentAt, body)).join(" ");
  const headers = { "webhook-id": id, "webhook-timestamp": String(+sentAt / 1000), "webhook-signature": signature };
  return { headers, body };
}

test("only a body signed with the store's secret is shown as verified, however old it is", () => {
  const altered = { ...delivery("altered"), body: delivery("altered").body.replace("10000", "1") };
  const deliveries = [
    delivery("signed"),
    delivery("rotating", [secretOf("new"), SECRET]),
    delivery("foreign", [secretOf("another")]),
    altered,
  ];
  expect(readDeliveries(deliveries, SECRET).map(({ id, verified }) => [id, verified])).toEqual([
    ["signed", true],
    ["rotating", true],
    ["foreign", false],
    ["altered", false],
  ]);
});

test("a repeated event is listed once, and what is no event is left out", () => {
  const junk = ["not json", "null", "{}"].map((body) => ({ headers: { "webhook-id": "junk" }, body }));
  const deliveries = [delivery("one"), ...junk, delivery("one", [secretOf("another")])];
  expect(readDeliveries(deliveries, SECRET)).toMatchObject([{ id: "one", verified: true }]);
});
