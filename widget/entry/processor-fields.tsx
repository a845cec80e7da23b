import { Elements, PaymentElement, useElements, useStripe } from "@stripe/react-stripe-js";
import type { StripePaymentElementOptions } from "@stripe/stripe-js";
import { type ReactNode, useImperativeHandle, useRef, useState } from "react";
import { FieldError } from "@/components/ui/field";
import { Skeleton } from "@/components/ui/skeleton";
import { useText } from "../messages/text";
import { elementsOptions } from "../processor/elements-options";
import { LoadFailure } from "../processor/load-failure";
import { useStripeScript } from "../processor/use-stripe";
import { useCheckout } from "../session/checkout-context";
import type { MethodType } from "../session/offers";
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

function Fields({ ref, type, withName, onLoadError }: FieldsProps & { onLoadError: () => void }): ReactNode {
  const t = useText();
  const { view, host } = useCheckout();
  const [stripe, elements] = [useStripe(), useElements()];
  const [ready, setReady] = useState(false);
  const [error, setError] = useState<string | null>(null);

  useImperativeHandle(ref, () => ({
    async take() {
      setError(ready ? null : t("fieldsNotReady"));
      if (!stripe || !elements || !ready) return null;
      const checked = await elements.submit();
      const made = checked.error ? { error: checked.error } : await stripe.createPaymentMethod({ elements });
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
    fields: { billingDetails: { name: withName ? "always" : "auto" } },
    defaultValues: { billingDetails: { name: view.customer.name ?? undefined } },
  });
  const onReady = (): void => {
    setReady(true);
    setError(null);
  };
  return (
    <div className="relative">
      {!ready && <Placeholder rows={type === "CARD" && !withName ? 3 : 4} />}
      <PaymentElement
        className={ready ? "" : "absolute inset-x-0 top-0 opacity-0"}
        options={options}
        onReady={onReady}
        onLoadError={onLoadError}
        onEscape={() => host.current?.escape()}
      />
      <FieldError>{error}</FieldError>
    </div>
  );
}

/** The processor's own fields. The numbers go from their frame to the processor, and never touch this page. */
export function ProcessorFields({ ref, type, withName }: FieldsProps): ReactNode {
  const { view, theme, language } = useCheckout();
  const script = useStripeScript();
  const [frameFailed, setFrameFailed] = useState(false);
  const failure = useRef<HTMLDivElement>(null);
  const failed = script.failed || frameFailed;
  useImperativeHandle(failed ? ref : null, () => ({
    take() {
      failure.current?.querySelector("button")?.focus();
      return Promise.resolve(null);
    },
  }));
  const [options] = useState(() =>
    elementsOptions({
      type: type === "CARD" ? "card" : "us_bank_account",
      amount: view.bill?.amount ?? null,
      theme,
      language,
    }),
  );
  if (failed) return <LoadFailure ref={failure} onRetry={script.failed ? script.retry : () => setFrameFailed(false)} />;
  return (
    <Elements stripe={script.stripe} options={options}>
      <Fields ref={ref} type={type} withName={withName} onLoadError={() => setFrameFailed(true)} />
    </Elements>
  );
}
