import { expect, test } from "vitest";
import { readEmbedding } from "./host-link";

const REGISTERED = ["https://shop.example.com", "https://*.clinic.example", "http://localhost:*", "http://[::1]:*"];

test.each([
  "https://shop.example.com",
  "https://pay.clinic.example",
  "https://a.b.clinic.example",
  "http://localhost",
  "http://localhost:5173",
  "http://[::1]:8080",
])("messages may go to %s", (origin) => {
  expect(readEmbedding({ display: "modal", origin }, REGISTERED)).toEqual({ display: "modal", origin });
});

test.each([
  "*",
  "null",
  "",
  "http://shop.example.com",
  "https://shop.example.com:8443",
  "https://shop.example.com/",
  "https://shopxexample.com",
  "https://shop.example.com.other.example",
  "https://clinic.example",
  "https://otherclinic.example",
  "http://localhost.other.example",
  "http://localhost:80@other.example",
])("no message goes to %j", (origin) => {
  expect(readEmbedding({ display: "modal", origin }, REGISTERED)).toBeNull();
});

test("a page with no display, an unknown one or two origins is not embedded", () => {
  const origin = "https://shop.example.com";
  expect(readEmbedding({ origin }, REGISTERED)).toBeNull();
  expect(readEmbedding({ display: "banner", origin }, REGISTERED)).toBeNull();
  expect(readEmbedding({ display: "inline", origin: [origin, origin] }, REGISTERED)).toBeNull();
});
