import type { ReactNode } from "react";
import { cx } from "@/components/ui/cx";
import { MessageIcon } from "@/components/ui/icons";

interface PromptProps {
  label: string;
  /** Words for the caller. */
  say: string;
  /** What the agent does meanwhile. */
  act?: string;
  className?: string;
}

/** The next thing to say and do. Where there is room, it stays in view while the page scrolls. */
export function Prompt({ label, say, act, className }: PromptProps): ReactNode {
  return (
    <div
      aria-live="polite"
      className={cx(
        "top-0 z-10 flex items-center gap-3 rounded-card bg-ink px-4 py-3 text-white shadow-card print:hidden [@media(min-height:32rem)]:sticky",
        className,
      )}
    >
      <MessageIcon className="size-5 text-white/70 max-sm:hidden" />
      <div className="min-w-0">
        <p className="font-medium text-pretty">
          <span className="sr-only">{label}: </span>“{say}”
        </p>
        {act && <p className="mt-0.5 text-sm text-white/75">{act}</p>}
      </div>
    </div>
  );
}
