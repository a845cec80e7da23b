import type { ReactNode } from "react";
import { Field, type PropsOfField } from "./field";

/** A text field for dollars. It never rewrites what was typed: read it with `parseAmount`. */
export function AmountField({
  label,
  hideLabel,
  hint,
  error,
  size,
  className,
  ...input
}: PropsOfField<"input">): ReactNode {
  return (
    <Field {...{ label, hideLabel, hint, error, size, className }}>
      {(control) => (
        <div className="relative">
          <span aria-hidden className="pointer-events-none absolute inset-y-0 left-3 flex items-center text-muted">
            $
          </span>
          <input
            inputMode="decimal"
            autoComplete="off"
            {...input}
            {...control}
            className={`${control.className} pl-7 tabular-nums`}
          />
        </div>
      )}
    </Field>
  );
}
