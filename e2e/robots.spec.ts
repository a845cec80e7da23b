import { expect, test } from "@playwright/test";

/** As RFC 9309 has it: the longest rule that matches decides, and a path that none matches is allowed. */
function mayCrawl(robots: string, path: string) {
  const matching = [...robots.matchAll(/^(Allow|Disallow): (\S+)$/gm)].filter(([, , pattern]) =>
    `${path}$`.startsWith(pattern!),
  );
  return matching.toSorted((a, b) => b[2]!.length - a[2]!.length)[0]?.[1] !== "Disallow";
}

test("robots.txt is served, and keeps crawlers to the first page and the API reference", async ({ request }) => {
  const reply = await request.get("/robots.txt");
  expect(reply.status()).toBe(200);
  expect(reply.headers()["content-type"]).toContain("text/plain");
  const robots = await reply.text();
  expect(robots.match(/^User-agent: .*/gm)).toEqual(["User-agent: *"]);

  const open = ["/", "/docs", "/docs/errors/not-found"];
  const closed = [
    "/checkout/1",
    "/receipts/1",
    "/bills/1",
    "/admin",
    "/agent",
    "/sign-in",
    "/invitation/1",
    "/api/staff",
    "/v2/payments",
  ];
  expect([...open, ...closed].filter((path) => mayCrawl(robots, path))).toEqual(open);
});
