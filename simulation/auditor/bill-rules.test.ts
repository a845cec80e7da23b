import { expect, onTestFinished, test, vi } from "vitest";
import { newBill } from "@/testing/bills";
import { testGateway } from "@/testing/gateway";
import { auditBills, readBills } from "./bill-rules";
import { readBooks } from "./books";
import type { Rule } from "./cases";

const gateway = await testGateway();
const { ctx, merchant, sandbox } = gateway;
const { databaseUrl } = ctx.settings;

type Bill = Awaited<ReturnType<typeof newBill>>;
const HSA = "pm_card_debit_visaHsaProductCode";

async function payTwiceAtOnce(bill: Bill, amount: number, token?: string) {
  const checkouts = [await bill.checkout({ amount }), await bill.checkout({ amount })];
  await Promise.all(checkouts.map((checkout) => checkout.pay([amount, token, token === HSA])));
}

const SCENARIOS = {
  race: (bill) => payTwiceAtOnce(bill, 6000),
  raceHsaCards: (bill) => payTwiceAtOnce(bill, 4000, HSA),
  payInFull: (bill) => bill.pay(10_000),
  refund: async (bill) => merchant.refund({ paymentId: (await bill.pay(10_000)).id, amount: 2500 }),
  async returnDebit(bill) {
    const paymentId = (await bill.pay(10_000, "pm_usBankAccount_dispute")).id;
    await gateway.advance(6);
    await vi.waitUntil(() => ctx.db.dispute.count({ where: { paymentId, status: "LOST" } }), 30_000);
  },
  async restate(bill) {
    await bill.pay(4000);
    await bill.resend({ amount: 6000, asOf: ctx.clock.now(), metadata: { lowered: "yes" } });
    await bill.pay(1000);
  },
} satisfies Record<string, (bill: Bill) => Promise<unknown>>;

/** Changes the text of one of the database's functions, until the test ends. */
async function tamperWith(name: string, right: string, wrong: string) {
  const { rows } = await ctx.pool.query("SELECT pg_get_functiondef($1::regproc) AS text", [name]);
  expect(rows[0].text).toContain(right);
  await ctx.pool.query(rows[0].text.replace(right, wrong));
  onTestFinished(async () => {
    await ctx.pool.query(rows[0].text);
  });
}

function admitEverything() {
  const spy = vi.spyOn(ctx, "admitToBill").mockResolvedValue();
  onTestFinished(() => spy.mockRestore());
}

const BUGS: [string, keyof typeof SCENARIOS, Rule, () => unknown][] = [
  [
    "attempts that reserve nothing",
    "race",
    "bill-overpaid",
    () => (admitEverything(), tamperWith("count_payment", "IF NEW.status = 'PENDING'", "IF false")),
  ],
  ["an eligible amount that is used twice", "raceHsaCards", "above-eligible", admitEverything],
  [
    "a return that reopens nothing",
    "returnDebit",
    "bill-balance-differs",
    () => tamperWith("count_reversal", "IF bill IS NULL", "IF true"),
  ],
  [
    "a refund that reopens the balance",
    "refund",
    "bill-credit-differs",
    () => tamperWith("recount_bill", `"creditAmount" = sums.credit`, `"creditAmount" = 0`),
  ],
  [
    "a payment that counts again after a balance was stated",
    "restate",
    "bill-balance-differs",
    () => tamperWith("sums_of_bill", "since IS NULL", "true"),
  ],
  [
    "a bill that is paid in silence",
    "payInFull",
    "bill-misannounced",
    () => tamperWith("announce_bill", "BEGIN", "BEGIN RETURN NULL;"),
  ],
];

async function rulesBrokenBy(scenario: keyof typeof SCENARIOS) {
  const bill = await newBill(merchant, { eligibleAmount: 5000, metadata: { highest: "10000" } });
  await SCENARIOS[scenario](bill);
  const violations = auditBills(await readBills(databaseUrl), await readBooks(databaseUrl, sandbox));
  return violations.filter(({ subject }) => subject === bill.id).map(({ rule }) => rule);
}

test.each(BUGS)("the auditor catches %s, and passes the same steps without it", async (_, scenario, rule, plant) => {
  expect(await rulesBrokenBy(scenario)).toEqual([]);
  await plant();
  expect(await rulesBrokenBy(scenario)).toContain(rule);
});
