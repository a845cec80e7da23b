import type { ReactNode } from "react";
import { RadioCards } from "@/components/ui/radio-cards";
import { NewMethod } from "../entry/new-method";
import { NewMethodRadios } from "../entry/new-method-radios";
import { useText } from "../messages/text";
import { MethodRadios } from "../methods/method-summary";
import { useCheckout } from "../session/checkout-context";
import { type Bill, enterableTypes, type MethodType, payableMethods } from "../session/payment-options";
import type { Side } from "./allocations";
import { CardPanel } from "./card-panel";
import { ShareField } from "./share-field";
import type { PayForm } from "./use-pay-form";

interface Props {
  bill: Bill;
  form: PayForm;
  showsShareFields: boolean;
  /** After a partial approval of a split, what its other card pays. Only that card is then shown. */
  rest: number | undefined;
}

/**
 * The method that pays, or the two cards. A new card's fields are the processor's frame, which forgets what was typed
 * if it moves, so they keep their place in the tree through every layout.
 */
export function PayCards({ bill, form, showsShareFields, rest }: Props): ReactNode {
  const t = useText();
  const { view } = useCheckout();
  const [methods, types] = [payableMethods(view), enterableTypes(view)];
  const { split, typing, setTyping } = form;
  const isBare = split !== null || (methods.length === 0 && types.length === 1);

  const newTypeOf = (side: Side): MethodType | undefined =>
    split ? types.find((type) => type === "CARD" && !split.saved[side]) : form.newType;
  const fieldsOf = (side: Side): ReactNode => {
    const type = newTypeOf(side);
    const healthcareSide = split?.plan.healthcareSide ?? null;
    return (
      type && (
        <NewMethod
          key={type}
          ref={form.fields[side].ref}
          type={type}
          purpose={split ? "SPLIT" : "PAY"}
          isHealthcare={healthcareSide === null ? undefined : side === healthcareSide}
          onHealthcare={(isTicked) => form.tick(side, isTicked)}
        />
      )
    );
  };
  const panel = (side: Side, children: ReactNode): ReactNode =>
    (rest === undefined || side === form.restSide) && (
      <CardPanel
        split={split}
        side={side}
        rest={rest}
        amountField={split && showsShareFields && <ShareField {...{ bill, split, side, typing, setTyping }} />}
      >
        {children}
      </CardPanel>
    );

  return (
    <div ref={form.root} className="flex flex-col gap-5">
      {panel(
        0,
        (!split || newTypeOf(0)) && (
          <RadioCards legend={t("paymentMethod")} hideLegend bare={isBare}>
            {!isBare && <MethodRadios methods={methods} chosenId={form.saved?.id} onChoose={form.choose} />}
            <NewMethodRadios
              types={types}
              chosen={newTypeOf(0)}
              onChoose={form.choose}
              besideSaved={methods.length > 0}
              bare={isBare}
            >
              {fieldsOf(0)}
            </NewMethodRadios>
          </RadioCards>
        ),
      )}
      {split && panel(1, fieldsOf(1))}
    </div>
  );
}
