import type { ComponentProps, ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { ArrowLeftIcon } from "@/components/ui/icons";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { billChangeText } from "./bill-change";
import { useFocusOnMount } from "./use-focus-on-mount";

export function FocusedAlert(props: ComponentProps<typeof Alert>): ReactNode {
  return <Alert ref={useFocusOnMount()} tabIndex={-1} {...props} />;
}

/** The last action's error or success message, or else `failure`. */
export function Feedback({ failure }: { failure?: ReactNode }): ReactNode {
  const t = useText();
  const { view, problem, billBalance, notice } = useCheckout();
  if (problem)
    return (
      <FocusedAlert key={problem} tone="danger">
        {problem === "billChanged" && billBalance ? billChangeText(t, view, billBalance) : t(problem)}
      </FocusedAlert>
    );
  if (notice)
    return (
      <FocusedAlert key={notice} tone="success">
        {notice}
      </FocusedAlert>
    );
  return failure;
}

interface ScreenProps {
  title: string;
  intro?: string;
  onBack?: () => void;
  backLabel?: string;
  failure?: ReactNode;
  /** Another screen lies on top for a while. This one keeps what was typed in it. */
  covered?: boolean;
  children: ReactNode;
}

export function Screen({ title, intro, onBack, backLabel, failure, covered, children }: ScreenProps): ReactNode {
  const t = useText();
  const { busy, setProblem } = useCheckout();
  const heading = useFocusOnMount();
  const goBack = (): void => {
    if (busy) return;
    setProblem(null);
    onBack?.();
  };
  return (
    <div hidden={covered} className="flex flex-col gap-5">
      <div>
        {onBack && (
          <Button variant="quiet" className="-mt-2 mb-1 -ml-3 px-2.5!" onClick={goBack}>
            <ArrowLeftIcon className="size-4" />
            {backLabel ?? t("back")}
          </Button>
        )}
        <h1 key={title} ref={covered ? null : heading} tabIndex={-1} className="scroll-mt-16 text-title">
          {title}
        </h1>
        {intro && <p className="mt-1 text-muted">{intro}</p>}
      </div>
      {!covered && <Feedback failure={failure} />}
      {children}
    </div>
  );
}
