import dynamic from "next/dynamic";
import { type ReactNode, useEffect, useState } from "react";
import type { CheckoutView } from "@/server/checkout/views/checkout-view";
import { useText } from "./messages/text";
import type { PlainKey } from "./messages/translate";
import { savedNotice } from "./methods/notices";
import { useCheckout } from "./session/checkout-context";
import { addableTypes } from "./session/offers";
import { TextButton } from "./shell/form";

const Pay = dynamic(() => import("./pay/pay-screens").then((module) => module.PayScreens));
const Select = dynamic(() => import("./wallet/select-screen").then((module) => module.SelectScreen));
const Wallet = dynamic(() => import("./wallet/wallet-screen").then((module) => module.WalletScreen));
const Add = dynamic(() => import("./wallet/add-screen").then((module) => module.AddScreen));
const Display = dynamic(() => import("./wallet/display-screen").then((module) => module.DisplayScreen));

const SCREENS = { pay: Pay, select: Select, wallet: Wallet, add: Add, display: Display };
type Place = keyof typeof SCREENS;

/** The session's modes as screens, in the order in which they claim the first screen. */
function placesOf({ bill, modes }: CheckoutView): Place[] {
  const places: (Place | false)[] = [
    bill !== null && "pay",
    modes.includes("PAYMENT_METHOD_SELECT") && "select",
    modes.includes("WALLET") && "wallet",
    modes.includes("PAYMENT_METHOD_DISPLAY") && "display",
    modes.includes("PAYMENT_METHOD_ENTRY") && "add",
  ];
  return places.filter((place) => place !== false);
}

const LINKS: Partial<Record<Place, PlainKey>> = {
  select: "selectHeading",
  wallet: "manageMethods",
  display: "showMethod",
  add: "addMethod",
};

function linkedPlaces(view: CheckoutView, places: Place[]): Place[] {
  const addsByItself = places.includes("wallet") || places.includes("select");
  return places.slice(1).filter((place) => place !== "add" || (!addsByItself && addableTypes(view).length > 0));
}

export function ModeScreens(): ReactNode {
  const t = useText();
  const { view, setNotice, setProblem } = useCheckout();
  const places = placesOf(view);
  const settled = view.step === "CHOOSE" ? view.setup : null;
  const [oldSetupId, setOldSetupId] = useState(settled?.id);
  const setup = settled?.id === oldSetupId ? null : settled;
  // A reload in the middle of saving a card comes back to that form.
  const isSaving = !settled && view.setup?.status === "PENDING" && !view.setup.paymentMethodId && places[0] !== "add";
  const [walked, setWalked] = useState<Place[]>(isSaving ? ["add"] : []);
  // A method that has been saved closes its form, whether the news came with an answer or by polling.
  const trail = setup?.paymentMethod ? walked.filter((place) => place !== "add") : walked;
  const saved = setup?.paymentMethod && savedNotice(t, setup.paymentMethod);
  useEffect(() => {
    if (saved) setNotice(saved);
  }, [saved, setNotice]);

  const go = (next: Place[]): void => {
    setWalked(next);
    setOldSetupId(view.setup?.id);
    setNotice(null);
    setProblem(null);
  };

  const Current = SCREENS[trail.at(-1) ?? places[0] ?? "display"];
  const otherModes = linkedPlaces(view, places).map((place) => (
    <TextButton key={place} onClick={() => go([place])}>
      {t(LINKS[place] ?? "continue")}
    </TextButton>
  ));
  return (
    <Current
      onBack={trail.length > 0 ? () => go(trail.slice(0, -1)) : undefined}
      onAdd={() => go([...trail, "add"])}
      otherModes={trail.length === 0 && otherModes}
      failedSetup={setup?.status === "FAILED" ? setup : null}
    />
  );
}
