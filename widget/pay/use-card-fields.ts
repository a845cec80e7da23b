import { type RefObject, useRef } from "react";
import type { MethodView } from "@/server/core/wallet/view";
import type { MethodChoice } from "@/server/trpc/checkout/inputs";
import type { NewMethodHandle } from "../entry/new-method";
import { useCheckout } from "../session/checkout-context";

export interface CardFields {
  ref: RefObject<NewMethodHandle | null>;
  /** The saved method, or else a fresh token from the fields. Null once the screen has shown what is missing. */
  collect(saved: MethodView | undefined): Promise<MethodChoice | null>;
}

export function useCardFields(): CardFields {
  const { setProblem } = useCheckout();
  const ref = useRef<NewMethodHandle>(null);
  return {
    ref,
    async collect(saved) {
      if (saved) return { paymentMethodId: saved.id };
      if (!ref.current) setProblem("chooseCard");
      const paymentMethod = await ref.current?.collect();
      return paymentMethod ? { paymentMethod } : null;
    },
  };
}
