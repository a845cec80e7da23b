import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import type { DebitAuthorization } from "@/server/checkout/debit-consent/authorization";
import type { ActionResult } from "@/server/trpc/checkout/base";
import type { Agreement, MethodChoice } from "@/server/trpc/checkout/inputs";
import { useCheckout } from "../session/checkout-context";

const DebitReview = dynamic(() => import("./debit-review").then((module) => module.DebitReview));

type Send = (agreement: Agreement) => Promise<ActionResult>;

interface Reviewing {
  /** The screen to show in place of the form, while there is an authorization to read. */
  review: ReactNode;
  /** For use inside an action: fetches the authorization, and calls `send` if the shopper then agrees. */
  ask(method: MethodChoice, send: Send): Promise<ActionResult>;
}

export function useDebitReview(purpose: "PAY" | "SAVE"): Reviewing {
  const { api, run, language } = useCheckout();
  const [pending, setPending] = useState<{ authorization: DebitAuthorization; send: Send } | null>(null);
  const close = (): void => setPending(null);
  return {
    review: pending && (
      <DebitReview
        authorization={pending.authorization}
        onBack={close}
        onAgree={(callerPhone) =>
          run(() => pending.send({ text: pending.authorization.text, language, callerPhone }).finally(close))
        }
      />
    ),
    async ask(method, send) {
      const { authorization, ...outcome } = await api.debitAuthorization.mutate({ method, purpose, language });
      setPending(authorization && { authorization, send });
      return outcome;
    },
  };
}
