import type { ComponentProps, ReactNode } from "react";
import { cx } from "./cx";
import { type Tone, TONES } from "./tone";

export function Badge({ tone = "neutral", className, ...rest }: ComponentProps<"span"> & { tone?: Tone }): ReactNode {
  return (
    <span
      {...rest}
      className={cx(
        "inline-flex items-center gap-1 rounded-md px-1.5 py-0.5 align-middle text-xs font-semibold whitespace-nowrap",
        TONES[tone],
        className,
      )}
    />
  );
}
