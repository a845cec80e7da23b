import type { ComponentProps, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useCheckout } from "../session/checkout-context";

/** The props of a form that a script sends. */
export function submitProps(submit: () => unknown): ComponentProps<"form"> {
  return {
    noValidate: true,
    onSubmit(event) {
      event.preventDefault();
      submit();
    },
    // Inside a sandboxed frame without `allow-forms` no submit event comes, but the button's click does.
    onClick(event) {
      const button = (event.target as Element).closest("button");
      if (event.defaultPrevented || button?.type !== "submit" || button.form !== event.currentTarget) return;
      event.preventDefault();
      submit();
    },
  };
}

export function Form({ onSubmit, children }: { onSubmit: () => unknown; children: ReactNode }): ReactNode {
  return (
    <form {...submitProps(onSubmit)} className="flex flex-col gap-5">
      {children}
    </form>
  );
}

/** The one main action of a screen. */
export function MainButton(props: ComponentProps<typeof Button>): ReactNode {
  const { busy } = useCheckout();
  return <Button type={props.onClick ? "button" : "submit"} size="lg" className="w-full" busy={busy} {...props} />;
}

/** A secondary action, under the main one. */
export function TextButton({ onClick, children }: { onClick: () => void; children: ReactNode }): ReactNode {
  const { busy } = useCheckout();
  return (
    <Button variant="quiet" aria-disabled={busy} onClick={busy ? undefined : onClick}>
      {children}
    </Button>
  );
}
