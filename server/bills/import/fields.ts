/** What a column can hold. Shared with the dashboard, so it imports nothing. */

/**
 * `balance` is what is still owed, and `total` is the bill before any payment through Tandem. `amount` is a column whose
 * heading does not say which: it is read as the API reads `amount`.
 */
export const AMOUNT_FIELDS = ["balance", "amount", "total"] as const;
export type AmountField = (typeof AMOUNT_FIELDS)[number];

export const FIELD_LABELS = {
  reference: "Reference or invoice no.",
  balance: "Balance still owed",
  amount: "Amount",
  total: "Total, before payments through Tandem",
  name: "Full name",
  firstName: "First name",
  lastName: "Last name",
  dateOfBirth: "Date of birth",
  email: "E-mail",
  phone: "Mobile phone",
  textConsent: "Agreed to texts",
  preferredLanguage: "Language",
  dueDate: "Due date",
  description: "Description",
  serviceDate: "Date of service",
  eligibleAmount: "HSA/FSA eligible amount",
  minimumPayment: "Minimum payment",
  asOf: "Date of the balance",
  enterpriseIdentifier: "Enterprise id",
  hsid: "hsid",
} as const;

export type FixedField = keyof typeof FIELD_LABELS;
/** `metadata.<key>` is one of the merchant's customer keys. */
export type Field = FixedField | `metadata.${string}`;

/** The field of each column, in the file's order. Null leaves a column out. */
export type ColumnMatch = (Field | null)[];

export function isAmountField(field: Field | null): field is AmountField {
  return AMOUNT_FIELDS.some((each) => each === field);
}

export function fieldsOf(customerKeys: string[]): Field[] {
  return [...(Object.keys(FIELD_LABELS) as FixedField[]), ...customerKeys.map((key) => `metadata.${key}` as const)];
}

export function labelOf(field: Field): string {
  return field in FIELD_LABELS ? FIELD_LABELS[field as FixedField] : `Patient's ${field.slice("metadata.".length)}`;
}
