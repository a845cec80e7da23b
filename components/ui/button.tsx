import type { ComponentProps, ReactNode } from "react";
import { BaseButton } from "./base-controls";
import { cx } from "./cx";
import { Spinner } from "./spinner";

const VARIANTS = {
  primary: "border-transparent bg-brand text-on-brand shadow-control hover:brightness-95",
  secondary: "border-edge/60 bg-secondary text-on-secondary shadow-control hover:bg-secondary-hover",
  quiet: "border-transparent text-accent hover:bg-accent-soft",
  danger: "border-transparent bg-danger text-white shadow-control hover:brightness-95",
};

const SIZES = {
  sm: "min-h-8 gap-1.5 px-2.5 py-1 text-sm",
  md: "min-h-10 gap-2 px-4 py-1.5 text-sm",
  lg: "min-h-button gap-2 px-5 py-1 text-base",
};

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  className?: string;
}

/** The classes of a button, for an element that isn't one, such as Next's `Link`. */
export function buttonClass({ variant = "primary", size = "md", className }: ButtonLook = {}): string {
  return cx(
    "inline-flex items-center justify-center rounded-button border text-center font-semibold transition-[filter,background-color]",
    "disabled:pointer-events-none disabled:opacity-50 aria-disabled:cursor-progress",
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

interface ButtonProps extends ComponentProps<"button">, ButtonLook {
  /** Shows a spinner and ignores presses. Unlike `disabled`, it keeps the keyboard's focus. */
  busy?: boolean;
}

export function Button({ variant, size, className, busy, onClick, children, ...rest }: ButtonProps): ReactNode {
  return (
    <BaseButton
      {...rest}

      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      className={buttonClass({ variant, size, className })}
    >
      {busy && <Spinner className="size-[1.15em]" />}
      {children}
    </BaseButton>
  );
}

export function ButtonLink({
  variant,
  size,
  className,
  children,
  ...rest
}: ComponentProps<"a"> & ButtonLook): ReactNode {
  return (
    <a {...rest} className={buttonClass({ variant, size, className })}>
      {children}
    </a>
  );
}
