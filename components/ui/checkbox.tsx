import { type ComponentProps, type ReactNode, useId } from "react";
import { BaseInput } from "./base-controls";
import { ariaPropsOf, FieldError } from "./field";

interface CheckboxProps extends Omit<ComponentProps<"input">, "type" | "id"> {
  label: ReactNode;
  hint?: ReactNode;
  error?: string | null;
}

export function Checkbox({ label, hint, error, className, ...input }: CheckboxProps): ReactNode {
  const id = useId();
  return (
    <div className={className}>
      <label className="flex cursor-pointer items-start gap-3 py-0.5 has-disabled:cursor-default has-disabled:text-muted">
        <span className="flex h-lh items-center">
          <BaseInput
            {...input}
            type="checkbox"
            {...ariaPropsOf(id, { hint, error })}
            className="size-5 cursor-[inherit]"
          />
        </span>
        <span className="min-w-0">{label}</span>
      </label>
      {hint && (
        <p id={`${id}-hint`} className="pl-8 text-sm text-muted">
          {hint}
        </p>
      )}
      <FieldError id={`${id}-error`}>{error}</FieldError>
    </div>
  );
}
