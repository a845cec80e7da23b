import { lazy } from "react";
import { afterAll, expect, test, vi } from "vitest";
import { billBrowser } from "@/testing/bill-browser";
import { testGateway } from "@/testing/gateway";
import { BILL_DOORS, BILL_HOLDERS, type BillScene, openBillScene } from "@/testing/holder-walk/bill-doors";
import { answerOf, BILL_PAGES } from "@/testing/holder-walk/entry-points";
import { pageSource } from "@/testing/holder-walk/page-source";
import { ROWS } from "@/testing/holder-walk/rows";
import { BILL_FORMS } from "./bill-forms";

const request = vi.hoisted(() => ({ headers: () => new Headers() }));
vi.mock("next/headers", () => ({ headers: async () => request.headers() }));
vi.mock("next/dynamic", () => ({ default: (load) => lazy(async () => ({ default: await load() })) }));

const gateway = await testGateway({ worker: false });
vi.stubGlobal("tandemContext", gateway.ctx);
afterAll(() => void vi.unstubAllGlobals());

const foundIn = (text: string, marks: Record<string, string>) =>
  Object.keys(marks).filter((name) => text.includes(marks[name]));

/** Asks all that a checkout's id can ask. The first row that pays completes it. */
async function walkCheckout({ checkout }: BillScene, rows: typeof ROWS) {
  let seen = "";
  for (const row of rows) {
    const { status, isServed, text } = await answerOf(checkout, row.entry, (await row.request?.(checkout)) ?? {});
    expect.soft(status, row.entry).toBeLessThan(500);
    expect
      .soft(isServed && row.kind === "acts" && !row.holders.includes("guest"), `${row.entry} is served`)
      .toBe(false);
    seen += text;
  }
  return seen;
}

async function walkDoors(scene: BillScene, names = Object.keys(BILL_DOORS)) {
  let seen = "";
  for (const name of names) seen += JSON.stringify(await BILL_DOORS[name](scene));
  return seen;
}

test("each page and form that a bill's link or code opens has a row, and no row is left over", () => {
  expect(new Set(Object.keys(BILL_DOORS))).toEqual(new Set([...BILL_PAGES, ...Object.keys(BILL_FORMS)]));
});

test.each(BILL_HOLDERS)("%s, while the bill is open, paid and void", async (holder) => {
  const scene = await openBillScene(gateway, holder);
  const { checkout, details, ids, secrets, payUrl } = scene;
  request.headers = scene.browser.headers;
  const token = payUrl.split("/").at(-1)!;

  const open = await walkDoors(scene, Object.keys(BILL_DOORS).slice(0, -1));
  // Nothing that a guest may not do pays the bill, such as naming a saved card.
  const refused = await walkCheckout(
    scene,
    ROWS.filter(({ kind, holders }) => kind === "reads" || !holders.includes("guest")),
  );
  expect((await checkout.call("view")).data).toMatchObject({
    step: "CHOOSE",
    payment: null,
    canSave: false,
    paymentMethods: [],
  });
  const guests = ROWS.filter(({ holders }) => holders.includes("guest"));
  const inCheckout = refused + (await walkCheckout(scene, guests)) + (await walkCheckout(scene, guests));
  expect((await checkout.call("view")).data.status).toBe("COMPLETED");
  const seen = open + inCheckout + (await walkDoors(scene));

  const isPatient = holder === "patient";
  expect(seen).toContain("Paid in full");
  expect(foundIn(seen, { ...details, ...ids })).toEqual(isPatient ? Object.keys({ ...details, ...ids }) : []);
  expect(foundIn(seen, secrets)).toEqual([]);
  expect(inCheckout).not.toContain(token);
  expect(billBrowser(gateway.ctx).goBack((await checkout.call("view")).data.returnUrl).path).toBe("/pay");
  expect(await pageSource("bills/[token]/page.tsx", checkout.id)).toContain("doesn’t open a bill");

  await scene.browser.giveBirthDate(payUrl, secrets.born);
  await gateway.merchant.post(`/v2/bills/${scene.billId}/void`, {});
  const afterVoid = await walkDoors(scene);
  expect(afterVoid).toContain("This bill was canceled");
  expect(foundIn(afterVoid, { ...details, ...ids, ...secrets, amount: "$742.19", checkout: "/checkout/" })).toEqual([]);
});
