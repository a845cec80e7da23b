import type { components, operations } from "./schema.generated";

export type Schemas = components["schemas"];

export type Session = Schemas["Session"];
export type Payment = Schemas["Payment"];
export type PaymentAllocation = Schemas["PaymentAllocation"];
export type LineItem = Schemas["LineItem"];
export type Refund = Schemas["Refund"];
export type Dispute = Schemas["Dispute"];
export type Payout = Schemas["Payout"];
export type PayoutTransaction = Schemas["PayoutTransaction"];
export type BillImport = Schemas["BillImport"];
export type PatientBill = Schemas["PatientBill"];
export type CustomerRecord = Schemas["CustomerRecord"];
export type PaymentMethod = Schemas["PaymentMethod"];
export type PaymentMethodSetup = Schemas["PaymentMethodSetup"];
/** A webhook's body. Checking `name` narrows `payload`. */
export type TandemEvent = Schemas["Event"];
export type Problem = Schemas["Problem"];
export type ProblemCode = Schemas["ProblemCode"];
export type FieldCode = NonNullable<Problem["errors"]>[number]["code"];

export type Customer = Schemas["Customer"];
export type SessionRequest = Schemas["SessionRequest"];
export type PaymentRequest = Schemas["PaymentRequest"];
export type LineItemRequest = Schemas["LineItemRequest"];
export type TokenPaymentRequest = Schemas["TokenPaymentRequest"];
export type CaptureRequest = Schemas["CaptureRequest"];
export type CancelRequest = Schemas["CancelRequest"];
export type RefundRequest = Omit<Schemas["RefundRequest"], "merchantTransactionId" | "merchantRefundId"> & {
  /** Your id for this refund, which a repeat cannot use again. */
  merchantTransactionId: string;
};
export type PatientBillRequest = Schemas["PatientBillRequest"];
export type PatientBillSessionRequest = Schemas["PatientBillSessionRequest"];
export type SetupRequest = Schemas["SetupRequest"];
export type PaymentMethodEdit = Schemas["PaymentMethodEdit"];

/** A list's filters and `sort`. `limit` is the size of each page, not of the whole. */
export type Filters<
  List extends
    | "listPayments"
    | "listRefunds"
    | "listDisputes"
    | "listPayouts"
    | "listPayoutTransactions"
    | "listBills"
    | "listEvents",
> = Omit<NonNullable<operations[List]["parameters"]["query"]>, "cursor" | "merchantTransactionId">;
