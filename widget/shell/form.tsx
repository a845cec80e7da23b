import type { ComponentProps, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useCheckout } from "../session/checkout-context";

export function Form({ onSubmit, children }: { onSubmit: () => unknown; children: ReactNode }): ReactNode {
  return (
    <form
      noValidate
      className="flex flex-col gap-5"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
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
