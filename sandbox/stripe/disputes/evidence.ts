import type { Account } from "../core/account";
import type { DisputeRecord } from "../core/records";
import { invalidRequest } from "../errors";

const MAX_CHARACTERS = 150_000;
const MAX_FILE_BYTES = 4_500_000;
const MAX_PAGES = 49;
const MAX_MASTERCARD_PAGES = 19;

/** Each of these holds the id of one file. */
const FILE_FIELDS = [
  "cancellation_policy",
  "customer_communication",
  "customer_signature",
  "duplicate_charge_documentation",
  "receipt",
  "refund_policy",
  "service_documentation",
  "shipping_documentation",
  "uncategorized_file",
];

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

/** The limits hold for all of a dispute's evidence together, over however many updates it came. */
export function checkEvidence(account: Account, dispute: DisputeRecord, evidence: Record<string, string>): void {
  const given = Object.entries(evidence).filter(([, value]) => value);
  const texts = given.filter(([field]) => !FILE_FIELDS.includes(field));
  const files = given
    .filter(([field]) => FILE_FIELDS.includes(field))
    .map(([field, id]) => account.files.get(id, `evidence[${field}]`));
  const method = account.methods.get(account.charges.get(dispute.charge).method);
  const maxPages = method.type === "card" && method.brand === "mastercard" ? MAX_MASTERCARD_PAGES : MAX_PAGES;
  const param = "evidence";
  if (sum(texts.map(([, text]) => text.length)) > MAX_CHARACTERS)
    throw invalidRequest("The evidence's texts have at most 150,000 characters together.", { param });
  if (sum(files.map(({ size }) => size)) > MAX_FILE_BYTES)
    throw invalidRequest("The evidence's files have at most 4.5 MB together.", { param });
  if (sum(files.map(({ pages }) => pages)) > maxPages)
    throw invalidRequest(`The evidence's files have at most ${maxPages} pages together.`, { param });
}
