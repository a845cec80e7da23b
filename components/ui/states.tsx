import type { ReactNode } from "react";
import { WarningIcon } from "./icons";
import { type Tone, TONES } from "./tone";

export interface StateProps {
  title: ReactNode;
  icon?: ReactNode;
  tone?: Tone;
  action?: ReactNode;
  /** The level of the title, when it heads a page or a section. */
  heading?: "h1" | "h2" | "p";
  children?: ReactNode;
}

/** Stands where content would be: says why there is none, and what to do. */
export function EmptyState({
  title,
  icon,
  tone = "neutral",
  action,
  heading: Title = "p",
  children,
}: StateProps): ReactNode {
  return (
    <div className="mx-auto flex max-w-md flex-col items-center px-2 py-8 text-center">
      {icon && (
        <span className={`mb-4 grid size-14 place-items-center rounded-full *:size-7 ${TONES[tone]}`}>{icon}</span>
      )}
      <Title tabIndex={-1} className={Title === "h1" ? "text-title text-balance" : "text-base font-semibold"}>
        {title}
      </Title>
      {children && <div className="mt-2 space-y-2 text-pretty text-muted">{children}</div>}
      {action && <div className="mt-6 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}

export function ErrorState(props: StateProps): ReactNode {
  return (
    <div role="alert">
      <EmptyState icon={<WarningIcon />} tone="danger" {...props} />
    </div>
  );
}
