import { expect } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { test } from "../support/watched-test";

test("the reference shows every route, links only to what exists, and loads nothing from outside", async ({
  page,
  context,
  baseURL,
}) => {
  const origins = new Set<string>();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("/docs");

  const { paths } = await (await page.request.get("/v2/openapi.json")).json();
  const text = (await page.locator("main").textContent())!;
  const routes = Object.entries<object>(paths).flatMap(([path, item]) =>
    Object.keys(item).map((method) => method.toUpperCase() + path),
  );
  expect(routes.filter((route) => !text.includes(route))).toEqual([]);
  const deadLinks = await page.$$eval("a[href*='#']", (links) =>
    links
      .map((link) => (link as HTMLAnchorElement).hash)
      .filter((hash) => document.querySelectorAll(hash).length !== 1),
  );
  expect(deadLinks).toEqual([]);

  const contents = page.getByRole("navigation", { name: "Contents" }).getByRole("list").first();
  await contents.getByText("Payments", { exact: true }).click();
  await contents.getByRole("link", { name: "Take a payment" }).click();
  const route = page.locator("#createPayment");
  await expect(route.getByRole("heading", { name: "Take a payment" })).toBeInViewport();
  await route.getByText("Fields of customer").click();
  await expect(route.getByText("ssnLastFour", { exact: true })).toBeVisible();
  await expect(async () => {
    await route.locator("figure button").first().click();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(`curl ${baseURL}/v2/payments`);
  }).toPass();

  await expectAccessible(page);
  expect([...origins]).toEqual([baseURL]);
});

test("on a phone, a problem's type leads to its remedy, and v1's link to the way off it", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const refused = await page.request.get("/v1/payments");
  await page.goto((await refused.json()).type);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("unauthorized");
  await expect(page.getByText("Get a token from POST /oauth2/token")).toBeVisible();
  await page.getByText("Contents", { exact: true }).click();
  await expectAccessible(page);

  await page.goto(/<([^>]+)>; rel="deprecation"/.exec(refused.headers().link!)![1]!);
  await expect(page.getByRole("heading", { name: "Version 1" })).toBeInViewport();
  const overflow = await page.evaluate(() => {
    for (const details of document.querySelectorAll("details")) details.open = true;
    return document.documentElement.scrollWidth - document.documentElement.clientWidth;
  });
  expect(overflow).toBe(0);
  expect((await page.request.get("/docs/errors/constructor")).status()).toBe(404);
});

test("a path with a broken escape is not found, as a problem under the API", async ({ request }) => {
  for (const path of ["/v2/%zz", "/v1/%ff"]) {
    const reply = await request.get(path);
    expect([reply.status(), reply.headers()["content-type"]]).toEqual([404, "application/problem+json"]);
  }
  expect((await request.get("/docs/errors/%zz")).status()).toBe(404);
});
