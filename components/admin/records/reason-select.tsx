import type { ReactNode } from "react";
import { humanize } from "@/server/backoffice/lists/labels";
import { textOf } from "../../staff/use-submit";
import { Select } from "../../ui/select";

export const REFUND_REASONS = ["REQUESTED_BY_CUSTOMER", "DUPLICATE", "FRAUDULENT"] as const;

export function ReasonSelect({ reasons }: { reasons: readonly string[] }): ReactNode {
  return (
    <Select label="Reason" name="reason">
      {reasons.map((reason) => (
        <option key={reason} value={reason}>
          {humanize(reason)}
        </option>
      ))}
    </Select>
  );
}

export function reasonOf<Reason extends string>(data: FormData, reasons: readonly [Reason, ...Reason[]]): Reason {
  return reasons.find((reason) => reason === textOf(data, "reason")) ?? reasons[0];
}
