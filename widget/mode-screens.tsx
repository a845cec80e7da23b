import dynamic from "next/dynamic";
import { type ReactNode, useEffect, useState } from "react";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import { useText } from "./messages/text";
import type { PlainKey } from "./messages/translate";
import { savedNotice } from "./methods/notices";
import { useCheckout } from "./session/checkout-context";
import { addableTypes } from "./session/payment-options";
import { TextButton } from "./shell/form";

const Pay = dynamic(() => import("./pay/pay-screens").then((module) => module.PayScreens));
const Select = dynamic(() => import("./wallet/select-screen").then((module) => module.SelectScreen));
const Wallet = dynamic(() => import("./wallet/wallet-screen").then((module) => module.WalletScreen));
const Add = dynamic(() => import("./wallet/add-screen").then((module) => module.AddScreen));
const Display = dynamic(() => import("./wallet/display-screen").then((module) => module.DisplayScreen));

const SCREENS = { pay: Pay, select: Select, wallet: Wallet, add: Add, display: Display };
type ScreenName = keyof typeof SCREENS;

/** The session's modes as screens, by priority: the first one opens the checkout. */
function screensOf({ bill, modes }: CheckoutView): ScreenName[] {
  const screens: (ScreenName | false)[] = [
    bill !== null && "pay",
    modes.includes("PAYMENT_METHOD_SELECT") && "select",
    modes.includes("WALLET") && "wallet",
    modes.includes("PAYMENT_METHOD_DISPLAY") && "display",
    modes.includes("PAYMENT_METHOD_ENTRY") && "add",
  ];
  return screens.filter((screen) => screen !== false);
}

const LINKS: Partial<Record<ScreenName, PlainKey>> = {
  select: "selectHeading",
  wallet: "manageMethods",
  display: "showMethod",
  add: "addMethod",
};

function linkedScreens(view: CheckoutView, screens: ScreenName[]): ScreenName[] {
  const addsByItself = screens.includes("wallet") || screens.includes("select");
  return screens.slice(1).filter((screen) => screen !== "add" || (!addsByItself && addableTypes(view).length > 0));
}

export function ModeScreens(): ReactNode {
  const t = useText();
  const { view, setNotice, setProblem } = useCheckout();
  const screens = screensOf(view);
  const settled = view.step === "CHOOSE" ? view.setup : null;
  const [oldSetupId, setOldSetupId] = useState(settled?.id);
  const setup = settled?.id === oldSetupId ? null : settled;
  // A reload in the middle of saving a card comes back to that form.
  const isSaving = !settled && view.setup?.status === "PENDING" && !view.setup.paymentMethodId && screens[0] !== "add";
  const [visited, setVisited] = useState<ScreenName[]>(isSaving ? ["add"] : []);
  // A method that has been saved closes its form, whether the view came from an action or from polling.
  const stack = setup?.paymentMethodId ? visited.filter((screen) => screen !== "add") : visited;
  const saved = setup?.paymentMethod && savedNotice(t, setup.paymentMethod);
  useEffect(() => {
    if (saved) setNotice(saved);
  }, [saved, setNotice]);

  const go = (next: ScreenName[]): void => {
    setVisited(next);
    setOldSetupId(view.setup?.id);
    setNotice(null);
    setProblem(null);
  };

  const Current = view.partialApproval ? Pay : SCREENS[stack.at(-1) ?? screens[0] ?? "display"];
  const otherModes = linkedScreens(view, screens).map((screen) => (
    <TextButton key={screen} onClick={() => go([screen])}>
      {t(LINKS[screen] ?? "continue")}
    </TextButton>
  ));
  return (
    <Current
      onBack={stack.length > 0 ? () => go(stack.slice(0, -1)) : undefined}
      onAdd={() => go([...stack, "add"])}
      otherModes={stack.length === 0 && otherModes}
      failedSetup={setup?.status === "FAILED" ? setup : null}
    />
  );
}
