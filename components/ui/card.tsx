import type { ComponentProps, ReactNode } from "react";
import { cx } from "./cx";

interface CardProps extends Omit<ComponentProps<"section">, "title"> {
  /** Becomes an h2. */
  title?: ReactNode;
  actions?: ReactNode;
  /** No padding around the content, for a table or a list that runs to the edges. */
  flush?: boolean;
}

export function Card({ title, actions, flush, className, children, ...rest }: CardProps): ReactNode {
  return (
    <section {...rest} className={cx("min-w-0 rounded-card border border-line bg-surface shadow-card", className)}>
      {(title || actions) && (
        <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 border-b border-line px-4 py-3 sm:px-5">
          {title && <h2 className="text-base font-semibold">{title}</h2>}
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      {flush ? children : <div className="p-4 sm:p-5">{children}</div>}
    </section>
  );
}
