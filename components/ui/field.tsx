import { type ComponentProps, type ReactNode, useId } from "react";
import { cx } from "./cx";
import { ErrorIcon } from "./icons";

export interface FieldProps {
  label: ReactNode;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  hint?: ReactNode;
  error?: string | null;
  /** "lg" is for shoppers: 48 px high, and text big enough that phones don't zoom in. */
  size?: "md" | "lg";
  /** For the whole field, label included. */
  className?: string;
}

/** What ties a control to its label, hint and error. */
export interface ControlProps {
  id: string;
  className: string;
  "aria-describedby": string;
  "aria-invalid": true | undefined;
}

const SIZES = { md: "min-h-10 py-1.5 text-base sm:text-sm", lg: "min-h-12 py-2 text-base" };

/** Always in the page, because a live region that arrives with its text is often not announced. */
export function FieldError({ id, children }: { id?: string; children?: ReactNode }): ReactNode {
  return (
    <div id={id} aria-live="assertive">
      {children && (
        <p className="mt-1.5 flex gap-1.5 text-sm font-medium text-danger">
          <ErrorIcon className="mt-0.5 size-4" />
          {children}
        </p>
      )}
    </div>
  );
}

export function Field(props: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const { label, hideLabel, hint, error, size = "md", className, children } = props;
  const id = useId();
  return (
    <div className={className}>
      <label htmlFor={id} className={hideLabel ? "sr-only" : "mb-1.5 block text-sm font-medium"}>
        {label}
      </label>
      {children({
        id,
        className: cx("control", SIZES[size]),
        "aria-describedby": cx(`${id}-error`, Boolean(hint) && `${id}-hint`),
        "aria-invalid": error ? true : undefined,
      })}
      <FieldError id={`${id}-error`}>{error}</FieldError>
      {hint && (
        <p id={`${id}-hint`} className="mt-1.5 text-sm text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export type PropsOfField<Tag extends "input" | "select" | "textarea"> = FieldProps &
  Omit<ComponentProps<Tag>, "size" | "id">;

export function TextField({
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
      {(control) => <input {...input} {...control} />}
    </Field>
  );
}

export function TextArea({
  label,
  hideLabel,
  hint,
  error,
  size,
  className,
  ...area
}: PropsOfField<"textarea">): ReactNode {
  return (
    <Field {...{ label, hideLabel, hint, error, size, className }}>
      {(control) => <textarea rows={3} {...area} {...control} />}
    </Field>
  );
}
