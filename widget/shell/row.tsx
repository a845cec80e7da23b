import type { ReactNode } from "react";
import { cx } from "@/components/ui/cx";

const LOOKS = { plain: "", strong: "font-semibold *:text-ink", part: "pl-4 text-sm *:text-muted" };

/** One line of a `<dl>`: a label at the left, and its value at the right. */
export function Row({
  label,
  look = "plain",
  children,
}: {
  label: ReactNode;
  look?: keyof typeof LOOKS;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={cx("flex items-baseline justify-between gap-4", LOOKS[look])}>
      <dt className="max-w-[70%] shrink-0 text-muted">{label}</dt>
      <dd className="min-w-0 text-right tabular-nums">{children}</dd>
    </div>
  );
}
