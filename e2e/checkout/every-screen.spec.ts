import { randomUUID } from "node:crypto";
import { expect, type Page } from "@playwright/test";
import { MESSAGES } from "@/widget/messages/catalogue";
import { translator } from "@/widget/messages/translate";
import { expectAccessible } from "../support/accessibility";
import { newCustomer } from "../support/api";
import { challenge, fillBankAccount, fillCard, TEST_CARDS, walletButtons } from "../support/card-fields";
import { control } from "../support/sandbox";
import { test } from "../support/watched-test";
import {
  alert,
  button,
  customerWith,
  heading,
  HEALTHCARE,
  HOLD_IN_PART,
  HSA_CARD,
  newSession,
  radio,
} from "./checkout";

/** Names a folder for pictures of every screen, in both languages and at two widths. */
const PICTURES = process.env.CHECKOUT_PICTURES;
const NARROWEST = { width: 320, height: 640 };
const EVERY_CHANNEL = { card: ["WEBFORM", "APPLE_PAY", "GOOGLE_PAY"], bankAccount: ["WEBFORM"] };
const BILL = { description: "Prescription refill and reading glasses", ...HEALTHCARE };

function tour(page: Page, language: "en" | "es") {
  const config = {
    options: { preferredLanguage: language },
    returnUrl: "https://shop.example",
    privacyPolicyUrl: "https://shop.example/privacy",
  };
  return {
    async open(options: object) {
      const session = await newSession({ config, channels: EVERY_CHANNEL, ...options });
      await page.goto(session.url);
      return session;
    },
    async check(name: string, title?: string) {
      if (title) await expect(heading(page)).toHaveText(title);
      await expectAccessible(page);
      for (const width of PICTURES ? [1280, 360] : []) {
        await page.setViewportSize({ width, height: 760 });
        await page.screenshot({ path: `${PICTURES}/${language}-${width}-${name}.png`, fullPage: true });
      }
      await page.setViewportSize(NARROWEST);
    },
  };
}

test.use({ viewport: NARROWEST });

// Spanish has the longer words, so it is the harder test of a narrow screen.
for (const language of PICTURES ? (["en", "es"] as const) : (["es"] as const)) {
  const t = translator(MESSAGES[language]);
  const pay = t("pay", { amount: "$100.00" });

  test(`the screens for paying are accessible at 320 px (${language})`, async ({ page }) => {
    const { open, check } = tour(page, language);
    const { customer } = await customerWith("pm_card_mastercard", HSA_CARD);
    await open({ customer, modes: ["PAYMENT_WITH_WALLET", "WALLET"], payment: BILL });
    await expect(walletButtons(page).getByRole("button")).toHaveCount(2);
    await check("pay-saved");
    await button(page, t("cancelPayment")).click();
    await check("cancel");
    await button(page, t("cancelKeep")).click();
    await page.getByRole("button", { name: t("useHealthcareCard") }).click();
    await check("split", t("useHealthcareCard"));
    await page.getByRole("combobox").last().selectOption(t("newCard"));
    await fillCard(page, TEST_CARDS.declined);
    await button(page, pay).click();
    await expect(alert(page)).toContainText(t("decline_generic"));
    await check("split-declined");
    await fillCard(page, TEST_CARDS.threeDSecure);
    await button(page, pay).click();
    await expect(challenge(page).locator("button[name=approve]")).toBeVisible();
    await page.reload();
    await check("verify", t("verifyHeading"));
    await button(page, t("verifyContinue")).click();
    await challenge(page).locator("button[name=approve]").click();
    await check("receipt", t("paid"));

    await open({});
    await fillCard(page);
    await check("pay-guest");
    await radio(page, t("bankAccount")).check();
    await fillBankAccount(page);
    await check("pay-bank");
    await button(page, t("continue")).click();
    await check("debit", t("debitHeading"));
    await button(page, t("debitAgree", { amount: "$100.00" })).click();
    await check("debit-receipt", t("debitUnverified"));
  });

  test(`the screens for waiting and for endings are accessible at 320 px (${language})`, async ({
    page,
    allowConsole,
  }) => {
    const { open, check } = tour(page, language);
    const { customer } = await customerWith("pm_card_debit_partialAuthorization", "pm_card_mastercard");
    const session = await open({ customer, modes: ["PAYMENT_WITH_WALLET"], payment: HOLD_IN_PART });
    await control("POST", "/faults", {
      method: "POST",
      path: "/v1/payment_intents",
      effect: "drop-request",
      times: 1000,
    });
    try {
      await button(page, pay).click();
      await expect.poll(async () => (await session.read()).payment?.status).toBe("PENDING");
      await page.reload();
      await check("processing", t("processing"));
    } finally {
      await control("DELETE", "/faults");
    }
    await check("partial", t("partialHeading"));
    await session.expireIn(100);
    await page.reload();
    await expect(page.getByRole("dialog")).toBeVisible();
    await check("idle");
    await session.expireIn(0);
    await page.reload();
    await check("expired", t("expiredHeading"));
    allowConsole(/status of 404/);
    await page.goto(`/checkout/${randomUUID()}?lang=${language}`);
    await check("unknown", t("unknownHeading"));
  });

  test(`the wallet's screens are accessible at 320 px (${language})`, async ({ page }) => {
    const { open, check } = tour(page, language);
    const { customer, ids } = await customerWith(["pm_card_visa", { nickname: "Everyday" }], HSA_CARD, "pm_card_amex");
    await open({ customer, modes: ["PAYMENT_METHOD_SELECT", "WALLET"] });
    await check("select");
    await button(page, t("manageMethods")).click();
    await check("wallet", t("walletHeading"));
    await page
      .getByRole("button", { name: t("edit") })
      .first()
      .click();
    await page.getByLabel(t("zip")).fill("12");
    await button(page, t("saveChanges")).click();
    await check("edit");

    await open({ customer, modes: ["PAYMENT_METHOD_DISPLAY"], paymentMethod: { id: ids[1] } });
    await check("display");
    await open({ customer: newCustomer(), modes: ["WALLET"] });
    await check("wallet-empty");
    await open({ customer, modes: ["PAYMENT_METHOD_ENTRY"] });
    await fillCard(page);
    await check("add");
    await button(page, t("saveNewCard")).click();
    await check("duplicate", t("duplicateHeading"));
  });
}
