import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import type { ActionResult } from "@/server/trpc/checkout/base";
import type { MethodView } from "@/server/core/wallet/view";
import { useText } from "../messages/text";
import { methodName } from "../methods/describe";
import { MethodSummary } from "../methods/method-summary";
import { useCheckout } from "../session/checkout-context";
import { isUsable } from "../session/payment-options";
import { Confirm } from "../shell/confirm";
import { MainButton } from "../shell/form";
import type { ModeScreenProps } from "../shell/mode-screen-props";
import { Screen } from "../shell/screen";
import { EditScreen } from "./edit-screen";
import { AddButton, EmptyWallet, OtherModes } from "./parts";

function Entry({ method, onEdit }: { method: MethodView; onEdit: () => void }): ReactNode {
  const t = useText();
  const { view, api, run, setNotice } = useCheckout();
  const [removing, setRemoving] = useState(false);
  const { id } = method;
  const name = methodName(t, method);
  async function change(action: () => Promise<ActionResult>, notice: "noticeDefault" | "noticeRemoved"): Promise<void> {
    if (await run(action)) setNotice(t(notice, { method: name }));
  }
  const button = (label: string, onClick: () => unknown): ReactNode => (
    <Button variant="quiet" className="px-2.5!" aria-label={`${label}: ${name}`} onClick={onClick}>
      {label}
    </Button>
  );
  const canBeDefault = !method.default && isUsable(method) && !method.paymentMethodDetails.manufacturerCard;
  const verification = view.setup?.paymentMethodId === id ? view.setup.nextAction : null;
  return (
    <li className="rounded-card border border-line shadow-control">
      <div className="p-3.5">
        <MethodSummary method={method} />
        {verification?.type === "VERIFY_WITH_MICRODEPOSITS" && (
          <a href={verification.url} target="_blank" rel="noreferrer" className="mt-2 ml-13 inline-block link">
            {t("verifyAccount")} <span className="sr-only">{t("newTab")}</span>
          </a>
        )}
      </div>
      <div className="flex flex-wrap border-t border-line p-1">
        {button(t("edit"), onEdit)}
        {button(t("remove"), () => setRemoving(true))}
        <span className="flex-1" />
        {canBeDefault &&
          button(t("makeDefault"), () =>
            change(() => api.editMethod.mutate({ id, changes: { default: true } }), "noticeDefault"),
          )}
      </div>
      {removing && (
        <Confirm
          title={t("removeHeading")}
          keep={t("removeKeep")}
          confirm={t("remove")}
          onConfirm={() => change(() => api.removeMethod.mutate({ id }), "noticeRemoved")}
          onClose={() => setRemoving(false)}
        >
          {t("removeText", { method: name })}
        </Confirm>
      )}
    </li>
  );
}

export function WalletScreen({ onBack, onAdd, otherModes }: ModeScreenProps): ReactNode {
  const t = useText();
  const { view, api, run, setNotice } = useCheckout();
  const methods = view.paymentMethods;
  const [editedId, setEditedId] = useState<string | null>(null);
  const edited = methods.find(({ id }) => id === editedId);
  const edit = (id: string): void => {
    setNotice(null);
    setEditedId(id);
  };
  if (edited) return <EditScreen method={edited} onDone={() => setEditedId(null)} />;
  const isEmpty = methods.length === 0;
  return (
    <Screen title={t("walletHeading")} onBack={onBack}>
      {isEmpty ? (
        <EmptyWallet />
      ) : (
        <ul className="flex flex-col gap-3">
          {methods.map((method) => (
            <Entry key={method.id} method={method} onEdit={() => edit(method.id)} />
          ))}
        </ul>
      )}
      <div className="flex flex-col gap-3">
        <AddButton main={isEmpty} onClick={onAdd} />
        <MainButton
          variant={isEmpty ? "secondary" : "primary"}
          onClick={onBack ?? (() => run(() => api.finish.mutate()))}
        >
          {t("done")}
        </MainButton>
      </div>
      <OtherModes>{otherModes}</OtherModes>
    </Screen>
  );
}
