import type { Outputs } from "../../staff/trpc";
import { formatMoney } from "../../ui/money";

export type Entry = Outputs["audit"]["list"]["rows"][number];

export const ENTRY_KINDS = { CHANGES: "Changes", READS: "Reads", ALL: "Changes and reads" };

export const RECORD_TYPES: Record<string, string> = {
  bill: "Bill",
  payment: "Payment",
  refund: "Refund",
  dispute: "Dispute",
  payout: "Payout",
  transaction: "Balance transaction",
  books: "Account names",
  customer: "Customer",
  conflict: "Identifier conflict",
  fault: "Set-up fault",
  difference: "Difference",
  balance: "Balance",
  reconciliation: "Reconciliation",
  webhook: "Webhook",
  endpoint: "Endpoint",
  webhook_key: "Webhook key",
  api_client: "API client",
  merchant: "Merchant",
  staff: "Staff",
  list: "Search or export",
};

const PAGES: Record<string, string> = {
  bill: "/admin/bills/",
  payment: "/admin/payments/",
  refund: "/admin/refunds/",
  dispute: "/admin/disputes/",
  payout: "/admin/payouts/",
  customer: "/admin/customers/",
  webhook: "/admin/webhooks/",
  merchant: "/admin/merchants/",
  staff: "/admin/staff?q=",
};

/** Labels for the actions whose names read badly when they are only split into words. */
const ACTIONS: Record<string, string> = {
  "staff.signed_in": "Signed in",
  "staff.signed_out": "Signed out",
  "staff.sign_in_failed": "Sign-in failed",
  "staff.locked_out": "Locked out",
  "staff.password_set": "Password set",
  "staff.password_changed": "Password changed",
  "staff.reset": "Password and two-step sign-in reset",
  "staff.link_created": "Password link made",
  "staff.two_step_turned_on": "Two-step sign-in turned on",
  "staff.two_step_turned_off": "Two-step sign-in turned off",
  "staff.two_step_reset": "Two-step sign-in reset",
  "staff.backup_codes_replaced": "Backup codes replaced",
  "wallet.method_added": "Added to a wallet",
  "wallet.method_changed": "Changed in a wallet",
  "wallet.method_removed": "Removed from a wallet",
  "list.sent": "All open bills sent",
  "list.printed": "Statements printed",
  "payment.manager_asked": "Manager asked to give money back",
  "payment.request_granted": "Agent’s request granted",
  "payment.request_declined": "Agent’s request declined",
  "dispute.file_added": "File added to a dispute’s answer",
  "dispute.file_removed": "File removed from a dispute’s answer",
  "dispute.answer_failed": "Dispute’s answer did not arrive",
  "dispute.acceptance_failed": "Acceptance of a loss did not arrive",
  "payment.fraud_warning_dismissed": "Fraud warning dismissed",
  "payment.receipt_sent": "Receipt sent",
  "endpoint.failed_resent": "Failed webhooks resent",
  "webhook_key.old_keys_retired": "Older webhook keys retired",
  "books.accounts_renamed": "Accounts renamed",
  "endpoint.test_sent": "Test event sent",
  applicationFeeBasisPoints: "Application fee",
  applicationFeeCents: "Application fee per payment",
};

/** "api_client.secret_rotated" and "creditLimit" become words. */
export function labelOf(name: string): string {
  const words = name
    .replace(/[._]|(?<=[a-z])(?=[A-Z])/g, " ")
    .toLowerCase()
    .replace(/\b(api|url|csv)\b/g, (letters) => letters.toUpperCase());
  return ACTIONS[name] ?? words.replace(/^./, (first) => first.toUpperCase());
}

export function recordPage({ recordType, recordId, merchantId }: Entry): string | null {
  if (recordType === "api_client" || recordType === "endpoint") return `/admin/merchants/${merchantId}`;
  if (recordType === "books") return merchantId ? `/admin/merchants/${merchantId}` : "/admin/accounting";
  if (["difference", "reconciliation", "balance"].includes(recordType)) return "/admin/reconciliation";
  return PAGES[recordType] ? PAGES[recordType] + recordId : null;
}

/** The record's name, e-mail address or URL if the entry has one, and otherwise its id. */
export function recordName({ detail, recordType, recordId, staffId, actor, merchantName }: Entry): string {
  if (recordType === "merchant" && merchantName) return merchantName;
  if (recordType === "books") return merchantName ?? "Operator";
  if (recordId === staffId) return actor;
  return [detail.email, detail.url, detail.name].find((value) => typeof value === "string") ?? recordId;
}

export function formatValue(field: string, value: unknown): string {
  if (value === null || value === undefined) return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number" && field.endsWith("BasisPoints")) return `${value / 100}%`;
  if (typeof value === "number")
    return /amount$|^(minimumCharge|minimumPayment|creditLimit|applicationFeeCents)$/i.test(field)
      ? formatMoney(value)
      : String(value);
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return value.map((item) => formatValue(field, item)).join(", ") || "none";
  const parts = value as Record<string, unknown>;
  if (Object.keys(parts).toSorted().join() === "from,to")
    return `${formatValue(field, parts.from)} → ${formatValue(field, parts.to)}`;
  return (
    Object.entries(parts)
      .map(([name, part]) => `${name}: ${formatValue(name, part)}`)
      .join("; ") || "none"
  );
}
