import type { ComponentProps, ReactNode } from "react";
import { BaseInput } from "./base-controls";
import { cx } from "./cx";

interface RadioCardsProps {
  legend: ReactNode;
  hideLegend?: boolean;
  className?: string;
  /** There is nothing to choose for now. */
  bare?: boolean;
  children: ReactNode;
}

/** A stack of `RadioCard`s that share one `name`. */
export function RadioCards({ legend, hideLegend, className, bare, children }: RadioCardsProps): ReactNode {
  return (
    <fieldset role={bare ? "none" : undefined} className={cx("min-w-0", className)}>
      {!bare && <legend className={hideLegend ? "sr-only" : "mb-2 text-sm font-medium"}>{legend}</legend>}
      <div className="flex flex-col gap-2">{children}</div>
    </fieldset>
  );
}

interface RadioCardProps extends Omit<ComponentProps<"input">, "type" | "className"> {
  label: ReactNode;
  description?: ReactNode;
  icon?: ReactNode;
  /** Shown inside the card, below its label: the fields that belong to this choice. */
  children?: ReactNode;
  /** Shows the children alone, which stay mounted when this changes. */
  bare?: boolean;
}

export function RadioCard({ label, description, icon, children, bare, ...input }: RadioCardProps): ReactNode {
  return (
    <div
      className={
        bare
          ? undefined
          : "rounded-card border border-line bg-surface shadow-control has-[>label>:checked]:border-accent has-[>label>:checked]:ring-1 has-[>label>:checked]:ring-accent"
      }
    >
      {!bare && (
        <label className="flex min-h-14 cursor-pointer items-center gap-3 px-3.5 py-2.5 has-disabled:cursor-default has-disabled:text-muted">
          <BaseInput {...input} type="radio" className="size-5 shrink-0 cursor-[inherit]" />
          {icon}
          <span className="min-w-0 flex-1">
            <span className="block font-medium">{label}</span>
            {description && <span className="block text-sm text-muted">{description}</span>}
          </span>
        </label>
      )}
      {children && <div className={bare ? undefined : "px-3.5 pt-1 pb-4"}>{children}</div>}
    </div>
  );
}
