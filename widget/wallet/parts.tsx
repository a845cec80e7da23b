import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { CardIcon, PlusIcon } from "@/components/ui/icons";
import { EmptyState } from "@/components/ui/states";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { addableTypes } from "../session/payment-options";

export function EmptyWallet(): ReactNode {
  const t = useText();
  return (
    <div className="rounded-card border border-dashed border-edge/60">
      <EmptyState icon={<CardIcon />} title={t("walletEmpty")}>
        {t("walletEmptyText")}
      </EmptyState>
    </div>
  );
}

export function AddButton({ main, onClick }: { main: boolean; onClick: () => void }): ReactNode {
  const t = useText();
  const { view, busy } = useCheckout();
  if (addableTypes(view).length === 0) return null;
  return (
    <Button variant={main ? "primary" : "secondary"} size="lg" onClick={busy ? undefined : onClick}>
      <PlusIcon />
      {t("addMethod")}
    </Button>
  );
}

export function OtherModes({ children }: { children: ReactNode }): ReactNode {
  return <div className="-mt-2 flex flex-wrap justify-center empty:hidden">{children}</div>;
}
