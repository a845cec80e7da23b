import { randomUUID } from "node:crypto";
import { chromium } from "@playwright/test";
import { OFFLINE_FLAGS, scriptsOf } from "@/e2e/support/browser";
import { ensureBrowser, findBrowser } from "@/scripts/test/browser.js";
import type { Product } from "./product";
import type { Row } from "./report";

const BUDGET_KB = 55;

export async function checkoutSize({ facts: { baseUrl }, merchant }: Product): Promise<Row[]> {
  const { customer } = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
  const payment = { merchantTransactionId: randomUUID(), amount: 18_000 };
  const { id } = await merchant.checkout({ customer, payment, config: { modes: ["PAYMENT_WITH_WALLET"] } });
  await ensureBrowser();
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: OFFLINE_FLAGS });
  try {
    const page = await browser.newPage();
    const kilobytesAt = async (path: string): Promise<number> => {
      await page.goto(baseUrl + path, { waitUntil: "networkidle" });
      return (await scriptsOf(page, baseUrl)).bytes / 1000;
    };
    const empty = await kilobytesAt("/no-such-page");
    const own = (await kilobytesAt(`/checkout/${id}`)) - empty;
    const figure = `${own.toFixed(1)} KB above ${empty.toFixed(1)}`;
    return [
      {
        measure: "Checkout JavaScript, gzipped, above an empty page",
        figure,
        target: `≤ ${BUDGET_KB} KB`,
        met: own <= BUDGET_KB,
      },
    ];
  } finally {
    await browser.close();
  }
}
