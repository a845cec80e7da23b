import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { useCheckout } from "../session/checkout-context";
import type { ModeScreenProps } from "../shell/mode-screen-props";
import { OneMethodScreen } from "./one-method-screen";
import { lastSplit, type SplitPlan } from "./split-plans";

const SplitScreen = dynamic(() => import("./split-screen").then((module) => module.SplitScreen));

export function PayScreens({ otherModes }: ModeScreenProps): ReactNode {
  const { view } = useCheckout();
  // A reload comes back to the split that was last tried.
  const [plan, setPlan] = useState<SplitPlan | null>(() => lastSplit(view));
  const { bill } = view;
  if (!bill) return null;
  if (plan) return <SplitScreen bill={bill} firstPlan={plan} onBack={() => setPlan(null)} />;
  return <OneMethodScreen bill={bill} onSplit={setPlan} otherModes={otherModes} />;
}
