import { expect } from "@playwright/test";
import { query } from "@/testing/sql";
import { alert, button, customerWith, expectPaid, heading, radio, side } from "../checkout/checkout";
import { newCustomer, walletOf } from "../support/api";
import { TEST_CARDS } from "../support/card-fields";
import { control, intentsOf, moneyOf } from "../support/sandbox";
import { stack, stackLog } from "../support/stack";
import { test } from "../support/watched-test";
import {
  callerDoes,
  expectRemoved,
  inspect,
  keyCard,
  lineOf,
  openAsAgent,
  script,
  secureFrame,
  startEntry,
  typeDetails,
  viewport,
} from "./agent";

test.use({ viewport });

async function tablesHolding(text: string) {
  const { databaseUrl } = stack();
  const tables = await query(databaseUrl, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  const searches = tables.map(
    ({ tablename }) => `SELECT '${tablename}' AS name FROM "${tablename}" t WHERE strpos(t::text, $1) > 0`,
  );
  return (await query(databaseUrl, searches.join(" UNION "), [text])).map(({ name }) => name);
}

test("the caller keys a card and mistypes, the agent resets the field, and it is paid as a phone order", async ({
  page,
  context,
}) => {
  const number = TEST_CARDS.mastercard;
  const traffic: Promise<string>[] = [];
  page.on("requestfinished", (request) => {
    const reply = request.response().then((response) => response!.text());
    traffic.push(reply.then((text) => request.url() + request.postData() + text).catch(() => ""));
  });
  const session = await openAsAgent(page, { channels: { card: ["WEBFORM", "TEXT", "TELEPHONIC_ENTRY"] } });
  await expect(radio(page, "Type it")).toHaveCount(0);
  await button(page, "Pay $100.00").click();
  await expect(page.getByText("Start phone entry, so that")).toBeVisible();
  await inspect(page, "entry-start");

  await startEntry(page);
  const [phone] = await Promise.all([
    context.waitForEvent("page"),
    page.getByRole("link", { name: "sandbox’s phone" }).press("Enter"),
  ]);
  await expect(phone.getByText("Key your card number.")).toBeVisible();
  await phone.keyboard.type(`${number.slice(0, -1)}5`);
  const frame = secureFrame(page);
  await expect(frame.getByText("That is not a valid card number")).toBeVisible();
  await expect(script(page)).toContainText("Press Reset");
  await inspect(page, "entry-mistake", { frames: true });

  await frame.getByRole("button", { name: "Reset card number" }).click();
  await expect(phone.getByText("Key your card number.")).toBeVisible();
  await phone.keyboard.type(number);
  await expect(frame.getByText("Mastercard ending in 4444")).toBeVisible();
  await inspect(phone, "phone");
  for (const key of "123") await button(phone, key).click();
  await typeDetails(page);
  await inspect(page, "entry-details");
  const shown = await Promise.all(page.frames().map((each) => each.content()));
  await button(page, "Pay $100.00").click();

  await expectPaid(page, /Mastercard ending in 4444/);
  await inspect(page, "entry-paid");
  await expectRemoved(session.msid);
  await expect(phone.getByText("On a call")).toBeVisible();
  expect((await session.payment()).agent.userId).toBe(session.msid);
  const [intent] = await intentsOf(session.transaction);
  const sent = await control("GET", `/requests?contains=${session.transaction}`);
  expect(intent.amount_received).toBe(10_000);
  expect(decodeURIComponent(JSON.stringify(sent))).toMatch(/moto\W+true/);

  const seen = [...shown, ...(await Promise.all(traffic))].join();
  expect(seen).toContain('"last4":"4444"');
  expect((seen + stackLog()).replace(/[ -]/g, "")).not.toContain(number);
  expect(stackLog()).not.toContain(session.id);
  expect(await tablesHolding(session.msid)).toContain("phone_calls");
  expect(await tablesHolding(number)).toEqual([]);
});

test("a transfer hides the frame, a hang-up moves no money, and closing the tab removes the call", async ({ page }) => {
  const session = await openAsAgent(page);
  await startEntry(page);
  await callerDoes(session.msid, { keys: `${TEST_CARDS.visa}123`, action: "transfer" });
  await expect(page.getByText("ringing or being transferred")).toBeVisible();
  await expect(page.getByTitle("Secure card entry")).toHaveCount(0);
  await inspect(page, "entry-transfer");
  await callerDoes(session.msid, { action: "answerTransfer" });
  await typeDetails(page);

  await callerDoes(session.msid, { action: "hangUp" });
  await expect(alert(page)).toContainText("The call has ended");
  await button(page, "Pay $100.00").click();
  await inspect(page, "entry-dropped");
  await expect.poll(async () => (await lineOf(session.msid)).requests.remove).toBe(1);

  await callerDoes(session.msid, { action: "call" });
  await startEntry(page);
  await page.close({ runBeforeUnload: true });
  await expectRemoved(session.msid);
  expect(await intentsOf(session.transaction)).toEqual([]);
});

test("a keyed card is half of a split, is keyed anew after a decline, and is saved", async ({ page }) => {
  const { customer } = await customerWith("pm_card_visa");
  const session = await openAsAgent(page, { customer });
  await button(page, "Split between two cards").click();
  await page.getByLabel("Amount on first card").fill("70");
  const second = side(page, "Second card");
  await keyCard(second, session.msid, TEST_CARDS.insufficientFunds);
  await inspect(page, "entry-split");
  await button(page, "Pay $100.00").click();
  await expect(alert(page)).toContainText("Visa ending in 4242 was not charged");
  await expect(script(page)).toContainText("didn’t go through");

  await keyCard(second, session.msid, TEST_CARDS.mastercard);
  await second.getByLabel("Save this card").check();
  await button(page, "Pay $100.00").click();
  await expect(heading(page)).toHaveText("Payment complete");
  expect(await moneyOf(session.transaction)).toEqual({ captured: [7000, 3000], held: [] });
  await expect.poll(async () => (await walletOf(customer)).map(({ last4 }) => last4).sort()).toEqual(["4242", "4444"]);
});

test("two keyed cards take turns on the line, and the first is kept while the second is missing", async ({ page }) => {
  const session = await openAsAgent(page, { customer: newCustomer() });
  await button(page, "Split between two cards").click();
  const [first, second] = [side(page, "First card"), side(page, "Second card")];
  await startEntry(first);
  await second.getByRole("button", { name: "Start phone entry" }).press("Enter");
  await expect(second).toContainText("Finish the other card first");
  await callerDoes(session.msid, { keys: `${TEST_CARDS.visa}123` });
  await typeDetails(first);
  await button(page, "Pay $100.00").click();
  await expect(second).toContainText("Start phone entry, so that");
  await expect(script(page)).toContainText("your other card");

  await keyCard(second, session.msid, TEST_CARDS.mastercard);
  await button(page, "Pay $100.00").click();
  await expectPaid(page, /4242.*\$50/, /4444.*\$50/);
});

test("a manufacturer card is saved for the one medication that the agent picks", async ({ page }) => {
  const customer = newCustomer();
  const medications = [
    { label: "Apixaban 5 mg", value: "rx-1" },
    { label: "Semaglutide 1 mg", value: "rx-2" },
  ];
  const config = { cardCategories: [{ type: "MANUFACTURER_CARD", medications }] };
  const { msid } = await openAsAgent(page, { customer, config, modes: ["WALLET"] });
  await button(page, "Add a payment method").click();
  await keyCard(page, msid, TEST_CARDS.visa);
  await page.getByLabel("manufacturer").check();
  await button(page, "Save card").click();
  const medication = page.getByLabel("Medication that the card is for");
  await expect(medication).toBeFocused();
  await expect(medication).toHaveAccessibleDescription(/Choose the medication/);
  await inspect(page, "medication");

  await medication.selectOption("Semaglutide 1 mg");
  await button(page, "Save card").click();
  await expect(page.getByRole("listitem")).toContainText("Semaglutide 1 mg");
  await inspect(page, "medication-saved");
  expect(await walletOf(customer)).toMatchObject([
    { paymentMethodDetails: { cardCategories: [{ medications: [medications[1]] }] } },
  ]);
});
