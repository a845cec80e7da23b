import { expect } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { answerChallenge, challenge, fillCard, TEST_CARDS } from "../support/card-fields";
import { watchReports } from "../support/reported-pages";
import { test } from "../support/watched-test";
import { button, expectPaid, heading, newSession } from "./checkout";

test("the processor never hears a checkout's id, and reloads and Back work with or without cookies", async ({
  page,
  context,
  browser,
}) => {
  const [session, other] = [await newSession(), await newSession({ payment: { amount: 2500 } })];
  const reports = watchReports(page);
  await page.goto(`${session.url}?tracked=${session.id}#${session.id}`, { referer: session.url });
  await fillCard(page, TEST_CARDS.threeDSecure);
  const address = page.url();
  const tab = await context.newPage();
  await tab.goto(other.url);
  await tab.goto(address);
  await expect(button(tab, "Pay $100.00")).toBeVisible();

  await context.clearCookies();
  await tab.goBack();
  await expect(button(tab, "Pay $25.00")).toBeVisible();
  await button(page, "Pay $100.00").click();
  await expect(challenge(page).locator("button[name=approve]")).toBeVisible();
  await page.reload();
  await button(page, "Continue to your bank").click();
  await answerChallenge(page);
  await expectPaid(page, /3220\$100\.00/);

  await page.getByRole("link", { name: "Español" }).click();
  await expect(page).toHaveURL(`${address}?lang=es`);
  await context.clearCookies();
  await page.reload();
  await expect(heading(page)).toHaveText("Pago realizado");
  await page.goBack();
  await expectPaid(page, /3220\$100\.00/);
  expect(reports.length).toBeGreaterThanOrEqual(3);
  for (const report of reports) expect(report).toContain(`url=${address}&`);
  expect(reports.join()).not.toContain(session.id);

  const stranger = await browser.newPage({ viewport: { width: 360, height: 640 } });
  expect(await (await stranger.goto(address))!.text()).not.toContain(session.id);
  await expect(heading(stranger)).toHaveText("Open your link again");
  await expectAccessible(stranger);
  await stranger.close();
});
