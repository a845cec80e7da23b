import { type ComponentProps, type ReactNode, useId } from "react";
import { BaseInput, BaseTextArea } from "./base-controls";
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

/** What ties a control to its hint and error. */
interface AriaProps {
  "aria-describedby": string;
  "aria-invalid": true | undefined;
}

type ControlProps = AriaProps & { id: string; className: string };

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

/** The hint must have the id `${id}-hint`, and the error `${id}-error`. */
export function ariaPropsOf(id: string, { hint, error }: Pick<FieldProps, "hint" | "error">): AriaProps {
  return {
    "aria-describedby": cx(`${id}-error`, Boolean(hint) && `${id}-hint`),
    "aria-invalid": error ? true : undefined,
  };
}

/** A label, a hint and an error around one control. `render` gets the props that are not the field's own. */
export function Field<Props extends FieldProps>({
  field: { label, hideLabel, hint, error, size = "md", className, ...rest },
  render,
}: {
  field: Props;
  render: (control: Omit<Props, keyof FieldProps> & ControlProps) => ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <div className={className}>
      <label htmlFor={id} className={hideLabel ? "sr-only" : "mb-1.5 block text-sm font-medium"}>
        {label}
      </label>
      {render({ ...rest, id, className: cx("control", SIZES[size]), ...ariaPropsOf(id, { hint, error }) })}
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

export function TextField(props: PropsOfField<"input">): ReactNode {
  return <Field field={props} render={(control) => <BaseInput {...control} />} />;
}

export function TextArea(props: PropsOfField<"textarea">): ReactNode {
  return <Field field={props} render={(control) => <BaseTextArea rows={3} {...control} />} />;
}
