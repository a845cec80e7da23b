import type { ReactNode } from "react";
import { STAFF_REFUND_REASONS, type StaffRefundReason } from "@/server/backoffice/lists/labels";
import { TextField } from "../ui/field";
import type { FieldErrors } from "./errors";
import { reasonOf, ReasonSelect } from "./reason-select";
import { textOf } from "./use-submit";

interface Props {
  errors: FieldErrors;
  defaultReason?: StaffRefundReason;
  noteLabel?: string;
}

/** Why money is given back. */
export function RefundGrounds({ errors, defaultReason, noteLabel = "Note (optional)" }: Props): ReactNode {
  return (
    <>
      <ReasonSelect reasons={STAFF_REFUND_REASONS} defaultValue={defaultReason} />
      <TextField
        label={noteLabel}
        name="note"
        hint="The patient never sees it."
        error={errors.note}
        autoComplete="off"
      />
    </>
  );
}

export function groundsOf(data: FormData): { reason: StaffRefundReason; note: string } {
  return { reason: reasonOf(data, STAFF_REFUND_REASONS), note: textOf(data, "note") };
}
