import type { ReactNode } from "react";
import { Field, type PropsOfField } from "./field";
import { ChevronDownIcon } from "./icons";

export function Select({
  label,
  hideLabel,
  hint,
  error,
  size,
  className,
  ...select
}: PropsOfField<"select">): ReactNode {
  return (
    <Field {...{ label, hideLabel, hint, error, size, className }}>
      {(control) => (
        <div className="relative">
          <select {...select} {...control} className={`${control.className} appearance-none truncate pr-9`} />
          <ChevronDownIcon className="pointer-events-none absolute top-1/2 right-3 size-4 -translate-y-1/2 text-muted" />
        </div>
      )}
    </Field>
  );
}
