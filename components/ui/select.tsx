import type { ReactNode } from "react";
import { BaseSelect } from "./base-controls";
import { Field, type PropsOfField } from "./field";
import { ChevronDownIcon } from "./icons";

export function Select(props: PropsOfField<"select">): ReactNode {
  return (
    <Field
      field={props}
      render={(control) => (
        <div className="relative">
          <BaseSelect {...control} className={`${control.className} appearance-none truncate pr-9`} />
          <ChevronDownIcon className="pointer-events-none absolute top-1/2 right-3 size-4 -translate-y-1/2 text-muted" />
        </div>
      )}
    />
  );
}
