import type { Inputs, Outputs } from "../../staff/trpc";

export type Bill = Outputs["bills"]["get"];
export type BillRow = Outputs["bills"]["list"]["rows"][number];
export type BillFilters = Inputs["bills"]["total"];
