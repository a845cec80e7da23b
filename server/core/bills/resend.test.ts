import { expect, test } from "vitest";
import { changeOnSending, type NamedCustomer, type SentTerms, type StoredBill } from "./resend";

const [MARCH, APRIL] = [new Date("2026-03-01T00:00:00Z"), new Date("2026-04-01T00:00:00Z")];
const ANA = { amount: 100, patientName: "Ana Ruiz", dateOfBirth: "1984-03-09", phone: "+16125550142" };

function stored(sent: Partial<SentTerms> = {}, more: Partial<StoredBill> = {}): StoredBill {
  const change = changeOnSending(null, { ...ANA, ...sent }, "nobody");
  if (change.kind !== "create") throw new Error(change.kind);
  return { customerId: "ana", identified: false, voidedAt: null, sealedLink: "sealed", terms: change.terms, ...more };
}
const identified = stored({}, { identified: true });

test.each<[string, StoredBill | null, Partial<SentTerms>, NamedCustomer, string]>([
  ["a new bill of nothing", null, { amount: 0 }, "nobody", "nothing-owed"],
  ["the same again", stored(), ANA, "nobody", "unchanged"],
  ["the amount alone", identified, {}, "nobody", "unchanged"],
  ["an older balance", stored({ asOf: APRIL }), { amount: 5, asOf: MARCH }, "nobody", "unchanged"],
  ["a corrected balance of the same time", stored({ asOf: APRIL }), { amount: 5, asOf: APRIL }, "nobody", "update"],
  ["the name in another spelling", stored(), { patientName: "RUÍZ, ANA" }, "nobody", "update"],
  ["a corrected date of birth", stored(), { ...ANA, dateOfBirth: "1984-09-03" }, "nobody", "update"],
  ["a new last name", stored(), { ...ANA, patientName: "Ana Chen" }, "nobody", "update"],
  ["a namesake", stored(), { patientName: "Ana Chen" }, "nobody", "other-customer"],
  ["a twin", stored(), { ...ANA, patientName: "Eva Ruiz" }, "nobody", "other-customer"],
  ["another date of birth and no name", stored(), { dateOfBirth: "1990-01-01" }, "nobody", "other-customer"],
  ["another identifier", identified, ANA, { id: "bo" }, "other-customer"],
  ["an identifier that nobody has", identified, ANA, "unknown", "other-customer"],
  ["any name under the same identifier", identified, { patientName: "Eva Li" }, { id: "ana" }, "update"],
  ["a first identifier with the same details", stored(), ANA, "unknown", "update"],
  ["a first identifier with no details", stored(), {}, { id: "bo" }, "other-customer"],
  ["a change to a void bill", stored({}, { voidedAt: APRIL }), { amount: 5 }, "nobody", "closed"],
  ["an anonymized bill", stored({}, { sealedLink: null }), ANA, "nobody", "closed"],
])("sending %s", (_, bill, sent, named, kind) => {
  expect(changeOnSending(bill, { amount: 100, ...sent }, named).kind).toBe(kind);
});

test("what is left out stays, except asOf, and consent to texts does not pass to a new number", () => {
  const bill = stored({ asOf: MARCH, textConsent: true, dueDate: "2026-05-01", description: "Visit" });
  expect(changeOnSending(bill, { amount: 7, description: null, dueDate: undefined }, "nobody")).toMatchObject({
    terms: { amount: 7, asOf: null, textConsent: true, dueDate: "2026-05-01", description: null },
  });
  expect(changeOnSending(bill, { ...ANA, phone: "+16125550199" }, "nobody")).toMatchObject({
    terms: { textConsent: false },
  });
});
