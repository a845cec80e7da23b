import type { ReactNode } from "react";
import { humanize } from "@/server/backoffice/lists/labels";
import { Select } from "../ui/select";
import { textOf } from "./use-submit";

export function ReasonSelect({
  reasons,
  defaultValue,
}: {
  reasons: readonly string[];
  defaultValue?: string;
}): ReactNode {
  return (
    <Select label="Reason" name="reason" defaultValue={defaultValue}>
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
