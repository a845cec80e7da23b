import { randomBytes, randomUUID } from "node:crypto";
import { billBrowser } from "../bill-browser";
import { newBill } from "../bills";
import { callAsHolder } from "../holder";
import type { Gateway } from "../start-gateway";
import { pageSource } from "./page-source";
import { AMOUNT, type Scene } from "./scene";

/** Who can hold a bill's link. Only "patient" has given its date of birth, and the bill of "undated" has none. */
export const BILL_HOLDERS = ["patient", "stranger", "undated"] as const;
export type BillHolder = (typeof BILL_HOLDERS)[number];

const BIRTH_DATE = "1961-07-23";
const unique = (word: string) => `${word}${randomBytes(5).toString("hex")}`;

/**
 * A bill with a mark in all that is private, part of which a spouse has paid on another device, after giving the date
 * of birth there. `holder` has opened a checkout for the rest.
 */
export async function openBillScene(gateway: Gateway, holder: BillHolder) {
  const { ctx, merchant } = gateway;
  const wallet = await merchant.wallet("pm_card_mastercard");
  const [name, email, description, drug, reference, note] = ["Name", "inbox", "Care", "Drug", "ref", "note"].map(
    unique,
  );
  const {
    created,
    id: billId,
    read,
  } = await newBill(merchant, {
    reference,
    description,
    amount: AMOUNT + 1000,
    dueDate: "2031-05-17",
    lineItems: [{ id: "1", description: drug, category: "PRESCRIPTION", amount: AMOUNT + 1000 }],
    metadata: { note },
    customer: {
      ...wallet.customer,
      name,
      email: `${email}@example.com`,
      ...(holder !== "undated" && { dateOfBirth: BIRTH_DATE }),
    },
  });
  const { payUrl } = created;

  const [spouse, browser] = [billBrowser(ctx), billBrowser(ctx)];
  await spouse.giveBirthDate(payUrl, BIRTH_DATE);
  const spousesId = (await spouse.choose(payUrl, "10")).checkoutId!;
  const method = { paymentMethod: { vendorPaymentMethodId: "pm_card_amex" } };
  await callAsHolder(ctx, spousesId, "pay", { shares: [{ amount: 1000, method }], attemptsSeen: 0 });
  const [paid] = (await read()).payments;
  if (holder !== "stranger") await browser.giveBirthDate(payUrl, "July 23, 1961");
  const id = (await browser.choose(payUrl)).checkoutId!;
  const { vendorPaymentMethodId: token } = (
    await merchant.post("/v2/payment-methods/search", { customer: wallet.customer })
  ).data[0];

  const shopper = merchant.holderOf(id);
  const checkout = {
    gateway,
    holder: "guest",
    id,
    rootId: id,
    paymentId: paid.id,
    saved: { id: wallet.ids[0], token, setupId: randomUUID() },
    call: (path: string, input?: unknown) => callAsHolder(ctx, id, path, input),
    rest: (verb: string, path: string, body?: object) =>
      verb === "GET" ? shopper.get(path) : verb === "POST" ? shopper.post(path, body) : shopper.patch(path, body),
  };
  return {
    browser,
    billId,
    payUrl,
    code: created.code as string,
    paid,
    /** As much of a checkout's scene as its rows need. Its holder may do what a guest may. */
    checkout: checkout as unknown as Scene,
    /** What only someone who has given the date of birth may see. */
    details: {
      name,
      description,
      drug,
      reference,
      due: "May 17, 2031",
      receipt: "/receipts/",
      spousesCard: "ending in 0005",
    },
    /** The same, though no page draws it. */
    ids: {
      customerId: created.customer.id,
      billId: billId.replaceAll("-", ""),
      kindOfCare: `"prescription":${AMOUNT}`,
    },
    /** What no holder may see. */
    secrets: { email, note, born: BIRTH_DATE, spousesId, savedCard: token, code: created.code as string },
  };
}

export type BillScene = Awaited<ReturnType<typeof openBillScene>>;

const tokenOf = ({ payUrl }: BillScene) => payUrl.split("/").at(-1)!;

/** What is asked at each of `BILL_PAGES`, and at each form. It gives all that the holder receives. */
export const BILL_DOORS: Record<string, (scene: BillScene) => Promise<unknown>> = {
  "bills/[token]/page.tsx": (scene) =>
    Promise.all([{}, { details: "no" }].map((query) => pageSource("bills/[token]/page.tsx", tokenOf(scene), query))),
  "bills/[token]/[form]/route.ts": ({ browser, payUrl }) => browser.submit(payUrl, "constructor"),
  "birth-date": ({ browser, payUrl }) => browser.giveBirthDate(payUrl, "7/24/1961"),
  pay: ({ browser, payUrl }) => browser.submit(payUrl, "pay", { choice: "part", amount: "5" }),
  receipt: ({ browser, payUrl, paid }) => browser.submit(payUrl, "receipt", { payment: paid.id }),
  "pay/page.tsx": () => pageSource("pay/page.tsx", ""),
  "pay/code/route.ts": ({ browser, code }) => browser.typeCode(code),
  "pay/back/[alias]/route.ts": async ({ browser, checkout }) =>
    browser.goBack((await checkout.call("view")).data.returnUrl),
  // Last, since the patient is then a stranger.
  hide: ({ browser, payUrl }) => browser.submit(payUrl, "hide"),
};
