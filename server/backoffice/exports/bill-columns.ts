import { READERS } from "@/server/staff/roles";
import { billFilters, listBills } from "../bills/list";
import { BILL_STATES } from "../lists/bill-state";
import { defineExport, dollars } from "./csv";
import { postingFile } from "./posting-file";

export const BILL_EXPORTS = {
  bills: defineExport({
    roles: READERS,
    filters: billFilters,
    list: listBills,
    columns: {
      Reference: (row) => row.reference,
      Created: (row) => row.createdAt,
      Merchant: (row) => row.merchantName,
      Status: (row) => row.status,
      Standing: (row) => BILL_STATES[row.state],
      Patient: (row) => row.customer.name,
      "E-mail": (row) => row.customer.email,
      // With no + in front, a spreadsheet neither runs it as a formula nor needs an apostrophe.
      Phone: (row) => row.phone?.replace(/^\+1(\d{3})(\d{3})(\d{4})$/, "$1-$2-$3"),
      "Due date": (row) => row.dueDate,
      "Age in days": (row) => (row.ageInDays === null ? null : Math.max(row.ageInDays, 0)),
      Amount: (row) => dollars(row.amount),
      "As of": (row) => row.asOf,
      Paid: (row) => dollars(row.paidAmount),
      Credited: (row) => dollars(row.creditAmount),
      Pending: (row) => dollars(row.pendingAmount),
      Balance: (row) => dollars(row.balance),
      Overpaid: (row) => dollars(row.overpaidAmount),
      "Bill id": (row) => row.id,
      "Customer id": (row) => row.customer.id,
    },
  }),
  posting: postingFile,
};
