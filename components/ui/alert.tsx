import type { ComponentProps, ReactNode } from "react";
import { cx } from "./cx";
import { ErrorIcon, InfoIcon, SuccessIcon, WarningIcon } from "./icons";
import { type Tone, TONES } from "./tone";

const ICONS = { neutral: InfoIcon, info: InfoIcon, success: SuccessIcon, warning: WarningIcon, danger: ErrorIcon };

interface AlertProps extends Omit<ComponentProps<"div">, "title"> {
  tone?: Tone;
  title?: ReactNode;
}

/** A message in a tinted box. Screen readers interrupt for "danger", and wait their turn for the rest. */
export function Alert({ tone = "info", title, className, children, ...rest }: AlertProps): ReactNode {
  const ToneIcon = ICONS[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      {...rest}
      className={cx("flex gap-2.5 rounded-alert p-3.5", TONES[tone], className)}
    >
      <span className="flex h-lh items-center">
        <ToneIcon />
      </span>
      <div className="min-w-0 flex-1 space-y-1">
        {title && <p className="font-semibold">{title}</p>}
        {children && <div className="space-y-1 text-ink">{children}</div>}
      </div>
    </div>
  );
}
