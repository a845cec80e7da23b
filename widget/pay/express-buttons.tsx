import { Elements, ExpressCheckoutElement, useElements, useStripe } from "@stripe/react-stripe-js";
import type { StripeExpressCheckoutElementConfirmEvent, StripeExpressCheckoutElementOptions } from "@stripe/stripe-js";
import { type ReactNode, useState } from "react";
import { Alert } from "@/components/ui/alert";
import { Skeleton } from "@/components/ui/skeleton";
import type { ActionResult } from "@/server/trpc/checkout/base";
import type { InlineMethod } from "@/server/core/wallet/requests";
import { useText } from "../messages/text";
import { elementsOptions } from "../processor/elements-options";
import { LoadFailure } from "../processor/load-failure";
import { useStripeScript } from "../processor/use-stripe";
import { useCheckout } from "../session/checkout-context";
import { digitalWallets } from "../session/payment-options";

interface Props {
  amount: number;
  /** There is no other way to pay on this screen. */
  alone: boolean;
  onToken: (method: InlineMethod) => Promise<ActionResult>;
}

type Availability = "loading" | "shown" | "none" | "failed";

function Buttons({
  onToken,
  onLoaded,
}: Pick<Props, "onToken"> & { onLoaded: (found: Availability) => void }): ReactNode {
  const { view, run, busy, setProblem } = useCheckout();
  const [stripe, elements] = [useStripe(), useElements()];
  const { applePay, googlePay } = digitalWallets(view);
  const [options] = useState<StripeExpressCheckoutElementOptions>({
    buttonHeight: 48,
    business: { name: view.merchant.name },
    paymentMethods: {
      applePay: applePay ? "auto" : "never",
      googlePay: googlePay ? "auto" : "never",
      link: "never",
      paypal: "never",
      amazonPay: "never",
      klarna: "never",
    },
  });

  async function confirm({ paymentFailed }: StripeExpressCheckoutElementConfirmEvent): Promise<void> {
    const next = await run(async () => {
      const made =
        stripe && elements && !(await elements.submit()).error && (await stripe.createPaymentMethod({ elements }));
      if (made && made.paymentMethod) return onToken({ type: "CARD", vendorPaymentMethodId: made.paymentMethod.id });
      setProblem("refused");
      return null;
    });
    if (!next || next.payment?.status === "FAILED") paymentFailed({ reason: "fail" });
  }

  return (
    <ExpressCheckoutElement
      options={options}
      onReady={({ availablePaymentMethods }) => onLoaded(availablePaymentMethods ? "shown" : "none")}
      onLoadError={() => onLoaded("failed")}
      onClick={({ resolve, reject }) => (busy ? reject() : resolve())}
      onConfirm={confirm}
    />
  );
}

/** Laid out as the buttons will be, so that the form below doesn't move under a finger. */
function Placeholders({ count }: { count: number }): ReactNode {
  return (
    <div className="grid grid-cols-[repeat(auto-fit,minmax(min(100%,172px),1fr))] gap-2">
      {Array.from({ length: count }, (_, index) => (
        <Skeleton key={index} className="h-12" />
      ))}
    </div>
  );
}

/** Apple Pay and Google Pay, on the devices that have them. */
export function ExpressButtons({ amount, alone, onToken }: Props): ReactNode {
  const t = useText();
  const { view, theme, language } = useCheckout();
  const script = useStripeScript();
  const [found, setFound] = useState<Availability>("loading");
  const [options] = useState(() =>
    elementsOptions({ type: "card", amount, charge: "HOLD", willSave: false, theme, language }),
  );
  if (script.failed) return alone && <LoadFailure onRetry={script.retry} />;
  if (found === "failed") return alone && <LoadFailure onRetry={() => setFound("loading")} />;
  if (found === "none")
    return alone && <Alert tone="warning">{t("noWayToPay", { merchant: view.merchant.name })}</Alert>;
  return (
    <div>
      <div className="grid *:col-start-1 *:row-start-1 *:min-w-0">
        {found === "loading" && <Placeholders count={Object.values(digitalWallets(view)).filter(Boolean).length} />}
        <Elements stripe={script.stripe} options={options}>
          <Buttons onToken={onToken} onLoaded={setFound} />
        </Elements>
      </div>
      {!alone && (
        <p className="mt-5 flex items-center gap-3 text-sm text-muted before:h-px before:flex-1 before:bg-line after:h-px after:flex-1 after:bg-line">
          {t("orPayAnotherWay")}
        </p>
      )}
    </div>
  );
}
