import { type ReactNode, useId } from "react";
import { FieldError } from "../../ui/field";

interface ChoicesProps {
  legend: string;
  hint?: string;
  error?: string;
  className?: string;
  children: ReactNode;
}

/** A group of checkboxes under one name. */
export function Choices({ legend, hint, error, className = "space-y-1", children }: ChoicesProps): ReactNode {
  const id = useId();
  return (
    <fieldset aria-describedby={id} className="min-w-0">
      <legend className="mb-1.5 font-medium">{legend}</legend>
      <div className={className}>{children}</div>
      <div id={id}>
        <FieldError>{error}</FieldError>
        {hint && <p className="mt-1.5 text-muted">{hint}</p>}
      </div>
    </fieldset>
  );
}

export function Muted({ children }: { children: ReactNode }): ReactNode {
  return <span className="text-muted">{children}</span>;
}
