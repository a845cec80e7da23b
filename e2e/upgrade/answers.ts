import { merchantClient, type MerchantClient } from "@/testing/merchant-client";
import type { Running } from "./installation";
import type { Clinic } from "./scenario/merchant";
import type { CheckoutScreen, StaffScreens } from "./screens";

/** Each question that was put to the release, with its answer and a way to put it again. */
export type Answers = Map<string, { ask(): Promise<unknown>; answer: unknown }>;
type Note = (question: string, ask: () => Promise<any>) => Promise<any>;

const API_LISTS = ["/v2/payments", "/v2/refunds", "/v2/disputes", "/v2/events", "/v1/payments", "/v1/refunds"];
const LISTS_WITH_PAGES = ["payments", "refunds", "disputes", "customers", "webhooks"];

async function wholeApiList(merchant: MerchantClient, path: string) {
  const items = [];
  for (let url = `${path}?limit=100`; url;) {
    const { body } = await merchant.get(url);
    items.push(...body.data);
    url = body.next;
  }
  return items;
}

async function wholeStaffList(admin: StaffScreens, procedure: string, filters = {}) {
  const rows = [];
  let cursor;
  do {
    const page = await admin.query(procedure, { ...filters, limit: 100, cursor });
    rows.push(...page.rows);
    cursor = page.next;
  } while (cursor);
  return rows;
}

async function askApi(note: Note, merchant: MerchantClient) {
  for (const path of API_LISTS) await note(`${merchant.name}: GET ${path}`, () => wholeApiList(merchant, path));
}

/** Every list of the dashboard, and the page of each record in it that is the clinic's. */
async function askDashboard(note: Note, { admin, merchant, since }: Clinic) {
  const query = (procedure: string, input?: object) =>
    note(`${procedure} ${JSON.stringify(input) ?? ""}`, () => admin.query(procedure, input));
  const list = (procedure: string) => note(procedure, () => wholeStaffList(admin, procedure));

  for (const { id } of await query("merchants.list")) {
    await query("merchants.get", { id });
    for (const procedure of ["clients.list", "endpoints.list"]) await query(procedure, { merchantId: id });
  }
  for (const procedure of ["merchants.groups", "attention.list", "reconciliation.runs"]) await query(procedure);
  for (const procedure of ["audit.list", "reconciliation.differences"]) await list(procedure);
  await query("members.list", {});
  // Named days, so that a run which crosses midnight asks the same question twice.
  const { from, to } = await admin.query("overview.get", {});
  await query("overview.get", { from, to });
  for (const noun of LISTS_WITH_PAGES) {
    const own = (await list(`${noun}.list`)).filter((row: any) => new Date(row.createdAt) >= since);
    if (own.length === 0) throw new Error(`The dashboard lists no ${noun} of ${merchant.name}`);
    for (const { id } of own) await query(`${noun}.get`, { id });
  }
}

/** Reads all that the API, the dashboard and the checkouts show: the scenario's data, and the month of demo data. */
export async function collectAnswers(running: Running, clinic: Clinic, checkouts: Record<string, CheckoutScreen>) {
  const answers: Answers = new Map();
  const note: Note = async (question, ask) => {
    const answer = await ask();
    answers.set(question, { ask, answer });
    return answer;
  };
  const demoMerchants = running.merchants.map((each) => merchantClient(running.baseUrl, each));
  for (const merchant of [clinic.merchant, ...demoMerchants]) await askApi(note, merchant);
  await askDashboard(note, clinic);
  for (const [name, screen] of Object.entries(checkouts)) {
    await note(`checkout ${name}`, () => screen.query("view"));
    await note(`session ${name}`, async () => (await clinic.merchant.get(`/v2/sessions/${screen.sessionId}`)).body);
  }
  return answers;
}

/** Fields that move with the clock. */
const VOLATILE = new Set(["expiresInMs", "today"]);

/** What the release showed to a checkout's holder, and is not theirs to see. The merchant's answers still have it. */
const WITHHELD_FROM_HOLDERS =
  /^checkout .*\.(vendorPaymentMethodId|vendor\.merchantId|network(Advice|Decline)Code|timeline\.\d+\.detail) was .* and is (""|null|undefined)$/;

/** The release counted money on the day that its payment began, and gave what an agent took the channel of a shopper. */
const COUNTED_ANEW =
  /^overview\.get .*\.(volume|completed|refunded|channels\.\d+(\.\w+)?) was |^(payments|attention)\.list.*\.channel was "(WEBFORM|API)" and is "AGENT"$/;

/** The release offered a split only beside a wallet. Guests and links now get one too. */
const NEWLY_OFFERED = /^checkout .*\.canSplit was false and is true$/;

/** What `before` has and `now` lacks or contradicts. New fields are fine, and so are new items among those with ids. */
function* losses(before: any, now: any, at: string): Generator<string> {
  if (before === null || typeof before !== "object" || now === null || typeof now !== "object") {
    if (before !== now) yield `${at} was ${JSON.stringify(before)} and is ${JSON.stringify(now)}`;
    return;
  }
  for (const [key, value] of Object.entries<any>(before)) {
    if (Array.isArray(now) && value?.id)
      yield* losses(
        value,
        now.find(({ id }) => id === value.id),
        `${at}[${value.id}]`,
      );
    else if (!VOLATILE.has(key)) yield* losses(value, now[key], `${at}.${key}`);
  }
}

export async function changedAnswers(answers: Answers) {
  const changed = [];
  for (const [question, { ask, answer }] of answers) changed.push(...losses(answer, await ask(), question));
  return changed.filter(
    (loss) => ![WITHHELD_FROM_HOLDERS, COUNTED_ANEW, NEWLY_OFFERED].some((meant) => meant.test(loss)),
  );
}
