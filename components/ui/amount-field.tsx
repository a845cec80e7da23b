import type { ReactNode } from "react";
import { BaseInput } from "./base-controls";
import { Field, type PropsOfField } from "./field";

/** A text field for dollars. It never rewrites what was typed: read it with `parseAmount`. */
export function AmountField(props: PropsOfField<"input">): ReactNode {
  return (
    <Field
      field={props}
      render={(control) => (
        <div className="relative">
          <span aria-hidden className="pointer-events-none absolute inset-y-0 left-3 flex items-center text-muted">
            $
          </span>
          <BaseInput
            inputMode="decimal"
            autoComplete="off"

            {...control}
            className={`${control.className} pl-7 tabular-nums`}
          />
        </div>
      )}
    />
  );
}
