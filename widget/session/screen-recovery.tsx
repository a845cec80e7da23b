import { Component, type ReactNode, useEffect, useState } from "react";
import { Button } from "@/components/ui/button";
import { WarningIcon } from "@/components/ui/icons";
import { reloadOnce } from "@/components/ui/reload-once";
import { EmptyState } from "@/components/ui/states";
import { useText } from "../messages/text";
import { useCheckout } from "./checkout-context";

/** For each step of the session, so that a broken form does not use up the receipt's chances. */
const MAX_RESTARTS = 2;

class Boundary extends Component<{ onCrash: () => void; children: ReactNode }> {
  override state = { hasCrashed: false };

  static getDerivedStateFromError(): { hasCrashed: boolean } {
    return { hasCrashed: true };
  }

  override componentDidCatch(): void {
    this.props.onCrash();
  }

  override render(): ReactNode {
    return this.state.hasCrashed ? null : this.props.children;
  }
}

/** The last resort, which says what became of the money with as little code as can be. */
function CrashedScreen(): ReactNode {
  const t = useText();
  const { view, busy, isInDoubt } = useCheckout();
  // A reload mends a script that failed to load. It would also cut off a call, so it waits for that.
  useEffect(() => {
    if (!busy && !isInDoubt) reloadOnce();
  }, [busy, isInDoubt]);
  const isPaid = view.status === "COMPLETED" && view.payment && !["FAILED", "CANCELLED"].includes(view.payment.status);
  const isPending = busy || isInDoubt || view.step === "PROCESSING";
  return (
    <div role="alert" className="p-4">
      <EmptyState
        heading="h1"
        icon={<WarningIcon />}
        title={t("crashedHeading")}
        action={<Button onClick={() => location.reload()}>{t("reload")}</Button>}
      >
        {t(isPaid ? "crashedPaid" : isPending ? "crashedPending" : "crashedText")}
      </EmptyState>
    </div>
  );
}

/**
 * Draws the screens afresh when they crash. The session lives above this, so a payment on its way still ends on its
 * receipt, and the merchant's page still hears of it.
 */
export function ScreenRecovery({ children }: { children: ReactNode }): ReactNode {
  const { view, refresh, setProblem } = useCheckout();
  const [crashedSteps, setCrashedSteps] = useState<string[]>([]);
  if (crashedSteps.filter((step) => step === view.step).length > MAX_RESTARTS) return <CrashedScreen />;

  function restart(): void {
    setCrashedSteps((steps) => [...steps, view.step]);
    // The form is back at its defaults, which may be another card than the one that was chosen. A decline matters more.
    if (view.step === "CHOOSE" && view.payment?.status !== "FAILED") setProblem("startedOver");
    void refresh();
  }
  return (
    <Boundary key={crashedSteps.length} onCrash={restart}>
      {children}
    </Boundary>
  );
}
