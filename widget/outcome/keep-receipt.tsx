import { type ReactNode, useState } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { FieldError, TextField } from "@/components/ui/field";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { submitProps } from "../shell/form";

const ERRORS = { BAD_ADDRESS: "receiptBadAddress", USED_UP: "receiptSendsUsedUp", FAILED: "receiptNotSent" } as const;

function EmailForm(): ReactNode {
  const t = useText();
  const { api, language } = useCheckout();
  const [address, setAddress] = useState("");
  const [state, setState] = useState<"NEW" | "SENDING" | "QUEUED" | keyof typeof ERRORS>("NEW");
  const error = state === "NEW" || state === "SENDING" || state === "QUEUED" ? null : t(ERRORS[state]);

  async function send(): Promise<void> {
    // A second press must not use up another of the three sends.
    if (state === "SENDING" || state === "QUEUED") return;
    setState("SENDING");
    setState(await api.emailReceipt.mutate({ address, language }).catch(() => "FAILED" as const));
  }

  return (
    <form {...submitProps(send)}>
      <div className="flex items-start gap-2">
        <TextField
          label={t("receiptAddress")}
          type="email"
          autoComplete="email"
          size="lg"
          className="min-w-0 flex-1"
          value={address}
          error={error}
          onChange={(event) => {
            setAddress(event.target.value);
            setState("NEW");
          }}
        />
        <Button type="submit" variant="secondary" size="lg" className="mt-6.5" busy={state === "SENDING"}>
          {t("receiptSend")}
        </Button>
      </div>
      <div aria-live="polite" className="text-sm font-medium text-success">
        {state === "QUEUED" && <p className="mt-1.5">{t("receiptSent", { address: address.trim() })}</p>}
      </div>
    </form>
  );
}

/** For someone who has not shown that the bill is theirs, and so is not told its address either. */
export function EmailReceiptToBill(): ReactNode {
  const t = useText();
  const { api, language } = useCheckout();
  const [state, setState] = useState<"NEW" | "SENDING" | "QUEUED" | keyof typeof ERRORS>("NEW");

  async function send(): Promise<void> {
    if (state === "QUEUED") return;
    setState("SENDING");
    setState(await api.emailReceipt.mutate({ address: "", language }).catch(() => "FAILED" as const));
  }

  return (
    <div className="print:hidden">
      <Button variant="secondary" size="lg" className="w-full" busy={state === "SENDING"} onClick={send}>
        {t("receiptToBill")}
      </Button>
      <FieldError>{state === "NEW" || state === "SENDING" || state === "QUEUED" ? null : t(ERRORS[state])}</FieldError>
      <div aria-live="polite" className="text-sm font-medium text-success">
        {state === "QUEUED" && <p className="mt-1.5">{t("receiptSentToBill")}</p>}
      </div>
    </div>
  );
}

/** The way to the lasting receipt, which the checkout has for an hour. */
export function KeepReceipt({ url, isForPlan }: { url: string; isForPlan: boolean }): ReactNode {
  const t = useText();
  const { view, language } = useCheckout();
  return (
    <div className="flex flex-col gap-4 print:hidden">
      {isForPlan && !view.agent && !view.isFromBillPage && (
        <p className="text-sm text-muted">{t("receiptKeepForPlan")}</p>
      )}
      <ButtonLink variant="secondary" size="lg" href={`${url}?lang=${language}`} target="_blank" rel="noreferrer">
        {t("receiptOpen")}
      </ButtonLink>
      {view.canEmailReceipt && <EmailForm />}
    </div>
  );
}
