import type { Outputs } from "../staff/trpc";

type Console = Outputs["console"];

export type ListedPayment = Console["recentPayments"][number];
export type Payment = Console["payment"];
export type OpenCheckout = Console["ownCheckouts"][number];
export type ManagerRequest = Console["ownRequests"][number];
export type Doubts = Console["doubts"];
export type ListedBill = Console["callerBills"][number];
export type Bill = Console["bill"];
