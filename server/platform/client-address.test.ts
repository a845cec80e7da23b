import { expect, test } from "vitest";
import { clientAddress, networkOf, readTrustedProxies } from "./client-address";

const PEER = "::ffff:10.0.0.2";

test.each([
  [null, undefined, "10.0.0.2"],
  [null, "1.1.1.1, 203.0.113.7", "203.0.113.7"],
  [null, "203.0.113.7:51234", "203.0.113.7"],
  [null, "[2001:DB8::7]:443", "2001:db8::7"],
  [null, "203.0.113.7, unknown", "10.0.0.2"],
  ["0", "203.0.113.7", "10.0.0.2"],
  ["2", "1.1.1.1, 203.0.113.7, 10.0.0.1", "203.0.113.7"],
  ["2", "203.0.113.7", "203.0.113.7"],
  ["private", "1.1.1.1, 203.0.113.7:80, 192.168.0.1", "203.0.113.7"],
  ["10.0.0.2, 2001:db8::/32", "1.1.1.1, 203.0.113.7, 2001:db8::1", "203.0.113.7"],
  ["loopback", "203.0.113.7", "10.0.0.2"],
])("with the proxies %s, %s comes from %s", (setting, forwardedFor, client) => {
  expect(clientAddress(forwardedFor, PEER, setting === null ? null : readTrustedProxies(setting)!)).toBe(client);
});

test.each(["proxy.example.com", "10.0.0.0/33", "10/8", "true", "constructor"])("%s names no proxies", (setting) => {
  expect(readTrustedProxies(setting)).toBeUndefined();
});

test("an IPv6 subscriber counts as one", () => {
  expect(networkOf("2001:db8:1:2:3:4:5:6")).toBe("2001:db8:1:2::/64");
});
