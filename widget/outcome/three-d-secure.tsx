import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import { cx } from "@/components/ui/cx";
import { ShieldIcon } from "@/components/ui/icons";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import type { UsedMethodView } from "@/server/core/wallet/view";
import { useText } from "../messages/text";
import { methodName } from "../methods/describe";
import { loadStripe } from "../processor/load-stripe";
import { useCheckout } from "../session/checkout-context";
import { MainButton, TextButton } from "../shell/form";
import { Feedback } from "../shell/screen";
import { ResultHeader } from "./result-header";

interface Challenge {
  clientSecret: string;
  /** Null when a card is being saved. */
  method: UsedMethodView | null;
}

/** The next of the bank's challenges. The two cards of a split take their turns. */
function challengeOf({ payment, setup }: CheckoutView): Challenge | null {
  for (const { nextAction, paymentMethod } of payment?.paymentAllocations ?? []) {
    if (nextAction?.clientSecret) return { clientSecret: nextAction.clientSecret, method: paymentMethod };
  }
  return setup?.nextAction?.clientSecret ? { clientSecret: setup.nextAction.clientSecret, method: null } : null;
}

/** 3-D Secure. It opens by itself when this page started the payment; after a reload or in another tab, the shopper decides. */
export function ThreeDSecure(): ReactNode {
  const t = useText();
  const { view, api, run, busy, hasActed, language, embedding, setProblem } = useCheckout();
  const challenge = challengeOf(view);
  const secret = challenge?.clientSecret;
  const opened = useRef<string>(undefined);

  const open = (): Promise<unknown> =>
    run(async () => {
      opened.current = secret;
      const stripe = await loadStripe(view.processor, language).catch(() => null);
      if (!stripe) setProblem("bankCheckFailed");
      if (!stripe || !secret) return null;
      // The browser's result is ignored, because the server reads the outcome from the processor.
      await stripe.handleNextAction({ clientSecret: secret }).catch(() => null);
      return api.resume.mutate({ giveUp: false });
    });
  const giveUp = (): void => {
    opened.current = secret;
    void run(() => api.resume.mutate({ giveUp: true }));
  };
  const openOnce = useEffectEvent(() => opened.current !== secret && void open());
  useEffect(() => {
    if (hasActed && !busy && secret) openOnce();
  }, [hasActed, busy, secret]);

  return (
    // The bank's window opens over this page, so a frame must be tall enough for it.
    <div className={cx("flex flex-col gap-5", embedding && "min-h-104")}>
      <ResultHeader icon={<ShieldIcon />} tone="info" title={t("verifyHeading")}>
        <p>{challenge?.method ? t("verifyText", { method: methodName(t, challenge.method) }) : t("verifySaveText")}</p>
      </ResultHeader>
      <Feedback />
      <div className="flex flex-col gap-2">
        <MainButton onClick={open}>{t("verifyContinue")}</MainButton>
        <TextButton onClick={giveUp}>{t("verifyAbandon")}</TextButton>
      </div>
    </div>
  );
}
