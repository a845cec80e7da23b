import { Elements, PaymentElement, useElements, useStripe } from "@stripe/react-stripe-js";
import type { StripePaymentElementOptions } from "@stripe/stripe-js";
import { type ReactNode, useImperativeHandle, useRef, useState } from "react";
import { FieldError, TextField } from "@/components/ui/field";
import { Skeleton } from "@/components/ui/skeleton";
import { MAX_NAME_LENGTH } from "@/server/core/wallet/limits";
import { useText } from "../messages/text";
import { elementsOptions } from "../processor/elements-options";
import { LoadFailure } from "../processor/load-failure";
import { useStripeScript } from "../processor/use-stripe";
import { useCheckout } from "../session/checkout-context";
import type { MethodType } from "../session/payment-options";
import { textError } from "../methods/text-error";
import type { TokenSourceProps } from "./token-source";

type FieldsProps = TokenSourceProps & { type: MethodType };

function Placeholder({ rows }: { rows: number }): ReactNode {
  const t = useText();
  return (
    <div className="space-y-4">
      <span className="sr-only">{t("loading")}</span>
      {Array.from({ length: rows }, (_, row) => (
        <div key={row} className="space-y-2.5">
          <Skeleton className="h-4 w-24" />
          <Skeleton className="h-12" />
        </div>
      ))}
    </div>
  );
}

function Fields({ ref, type, charge, onLoadError }: FieldsProps & { onLoadError: () => void }): ReactNode {
  const t = useText();
  const { view, host } = useCheckout();
  const [stripe, elements] = [useStripe(), useElements()];
  const [ready, setReady] = useState(false);
  const [error, setError] = useState<string | null>(null);
  // Stripe's own field for the name on a card needs beta access.
  const asksName = type === "CARD" && charge === null;
  const [name, setName] = useState(asksName ? (view.customer.name ?? "") : "");
  const nameField = useRef<HTMLInputElement>(null);
  const nameError = textError(t, name, MAX_NAME_LENGTH);

  useImperativeHandle(ref, () => ({
    async collect() {
      setError(ready ? null : t("fieldsNotReady"));
      if (!stripe || !elements || !ready) return null;
      if (nameError) {
        nameField.current?.focus();
        return null;
      }
      const params = name.trim() ? { billing_details: { name: name.trim() } } : undefined;
      const checked = await elements.submit();
      const made = checked.error ? { error: checked.error } : await stripe.createPaymentMethod({ elements, params });
      if (!made.error) return { token: made.paymentMethod.id };
      // The fields explain a typing mistake themselves.
      if (made.error.type !== "validation_error") setError(made.error.message ?? t("refused"));
      return null;
    },
  }));

  const [options] = useState<StripePaymentElementOptions>({
    layout: "tabs",
    business: { name: view.merchant.name },
    // Wallets have their own buttons, and the bank's authorization its own screen.
    wallets: { applePay: "never", googlePay: "never", link: "never" },
    terms: { card: "never", usBankAccount: "never" },
    // A card's name comes from our field alone, so that an emptied one stays empty.
    defaultValues: { billingDetails: { name: type === "CARD" ? undefined : (view.customer.name ?? undefined) } },
  });
  const onReady = (): void => {
    setReady(true);
    setError(null);
  };
  return (
    <div className="relative">
      {!ready && <Placeholder rows={type === "CARD" ? 3 : 4} />}
      <PaymentElement
        className={ready ? "" : "absolute inset-x-0 top-0 opacity-0"}
        options={options}
        onReady={onReady}
        onLoadError={onLoadError}
        onEscape={() => host.current?.escape()}
      />
      <FieldError>{error}</FieldError>
      {asksName && (
        <TextField
          ref={nameField}
          className="mt-4"
          label={t("nameOnCard")}
          size="lg"
          autoComplete={view.agent ? "off" : "cc-name"}
          value={name}
          error={nameError}
          onChange={(event) => setName(event.target.value)}
        />
      )}
    </div>
  );
}

/** The processor's own fields. The numbers go from their frame to the processor, and never touch this page. */
export function ProcessorFields({ ref, type, ...use }: FieldsProps): ReactNode {
  const { view, theme, language } = useCheckout();
  const script = useStripeScript();
  const [frameFailed, setFrameFailed] = useState(false);
  const failure = useRef<HTMLDivElement>(null);
  const failed = script.failed || frameFailed;
  useImperativeHandle(failed ? ref : null, () => ({
    collect() {
      failure.current?.querySelector("button")?.focus();
      return Promise.resolve(null);
    },
  }));
  // <Elements> passes on what has changed, such as a tick in the box that saves the card.
  const options = elementsOptions({
    type: type === "CARD" ? "card" : "us_bank_account",
    amount: view.bill?.amount,
    ...use,
    theme,
    language,
  });
  if (failed) return <LoadFailure ref={failure} onRetry={script.failed ? script.retry : () => setFrameFailed(false)} />;
  return (
    <Elements stripe={script.stripe} options={options}>
      <Fields ref={ref} type={type} {...use} onLoadError={() => setFrameFailed(true)} />
    </Elements>
  );
}
