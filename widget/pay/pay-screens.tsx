import dynamic from "next/dynamic";
import { type ComponentProps, type ReactNode, useState } from "react";
import { formatMoney } from "@/components/ui/money";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { type Bill, enterableTypes, isUsable, payableMethods } from "../session/payment-options";
import { Form, TextButton } from "../shell/form";
import type { ModeScreenProps } from "../shell/mode-screen-props";
import { Screen } from "../shell/screen";
import { type Approval, ApprovalFigures, TopUpFailure } from "./approval-figures";
import { CancelPayment } from "./cancel-payment";
import { LastAttemptFailure } from "./decline-alert";
import { lackedFunds, misplacedSide, possibleHealthcareCard } from "./declines";
import { HealthcareOffer, spokenMoney } from "./healthcare-offer";
import { OneMethodActions, OtherWaysToPay } from "./one-method-parts";
import { PayButton } from "./pay-button";
import { PayCards } from "./pay-cards";
import { SplitCharges } from "./split-charges";
import { healthcareShare, NEW_CARD } from "./split-plans";
import { usePayForm } from "./use-pay-form";
import type { Split } from "./use-split";

const PartialApproval = dynamic(() => import("./partial-approval").then((module) => module.PartialApproval));

/** One paying screen has several layouts, which differ in what stands around the cards. */
interface Layout {
  screen: Omit<ComponentProps<typeof Screen>, "children">;
  above: ReactNode;
  showsShareFields?: boolean;
  actions: ReactNode;
  links: ReactNode;
}

/** The partial approval stays while its second card is decided, so that a decline comes back to what was typed. */
function useApproval(): Approval | null {
  const { step, partialApproval } = useCheckout().view;
  const [approval, setApproval] = useState(partialApproval);
  if (step !== "PROCESSING" && step !== "AUTHENTICATE" && approval !== partialApproval) setApproval(partialApproval);
  return approval;
}

function PayScreen({ bill, otherModes }: { bill: Bill; otherModes: ReactNode }): ReactNode {
  const t = useText();
  const { view, api, run } = useCheckout();
  const form = usePayForm(bill);
  const approval = useApproval();
  const hasForm = enterableTypes(view).length > 0 || payableMethods(view).some(isUsable);
  const failure = <LastAttemptFailure />;

  const oneMethod = (): Layout => ({
    screen: { title: t("payHeading"), failure, covered: Boolean(form.debitReview) },
    above: <OtherWaysToPay bill={bill} form={form} hasForm={hasForm} />,
    actions: <OneMethodActions bill={bill} form={form} />,
    links: (
      <>
        {otherModes}
        <CancelPayment />
      </>
    ),
  });

  function twoCards(split: Split): Layout {
    const { plan, allocations, favoured } = split;
    const share = healthcareShare(view, bill);
    const isByHand = plan.healthcareSide === null;
    const isInDoubt = possibleHealthcareCard(view) !== null;
    const misplaced = misplacedSide(view);
    const isSwapped = misplaced !== null && split.marked[misplaced] === true;
    const offersSwap = misplaced !== null && !isSwapped && !isByHand;
    // The shopper has taken the advice that came with that decline.
    const isAnswered = isSwapped || (!isByHand && isInDoubt);
    const showsShareFields =
      isByHand || plan.typed !== null || split.aboveEligible !== null || (!isAnswered && lackedFunds(view));
    const isOffPreset = favoured !== null && allocations.ok && allocations.cents[favoured] !== share;
    return {
      screen: {
        title: t(isByHand ? "split" : "useHealthcareCard"),
        intro: t(showsShareFields ? "splitIntro" : "healthcareIntro"),
        onBack: form.closeSplit,
        backLabel: t("splitBack"),
        failure: !isAnswered && failure,
      },
      above: (offersSwap || (isByHand && isInDoubt)) && share !== null && (
        <HealthcareOffer
          title={t(offersSwap ? "swapCards" : "useHealthcareCard")}
          share={share}
          total={bill.amount}
          onClick={offersSwap ? split.swap : form.openHealthcareSplit}
        />
      ),
      showsShareFields,
      actions: (
        <>
          {isByHand && isOffPreset && share !== null && (
            <HealthcareOffer
              title={t("splitHealthcare", { amount: spokenMoney(share) })}
              share={share}
              total={bill.amount}
              onClick={split.preset}
            />
          )}
          <SplitCharges split={split} />
          <PayButton amount={bill.amount} />
        </>
      ),
      links: !isByHand && (
        <>
          {!showsShareFields && <TextButton onClick={form.editShares}>{t("changeShares")}</TextButton>}
          {!offersSwap && plan.cards.every((card) => card === NEW_CARD) && (
            <TextButton onClick={split.swap}>{t("swapCards")}</TextButton>
          )}
        </>
      ),
    };
  }

  const restOfSplit = (held: Approval): Layout => ({
    screen: { title: t("partialHeading"), intro: t("restMoved"), failure: <TopUpFailure approval={held} /> },
    above: <ApprovalFigures approval={held} />,
    actions: <PayButton amount={held.secondCardAmount} />,
    links: (
      <>
        {held.canAccept && (
          <TextButton onClick={() => void run(() => api.acceptPartial.mutate())}>
            {t("partialAccept", { amount: formatMoney(held.approvedAmount) })}
          </TextButton>
        )}
        <CancelPayment />
      </>
    ),
  });

  if (approval && form.restSide === null) return <PartialApproval approval={approval} />;
  const layout = approval ? restOfSplit(approval) : form.split ? twoCards(form.split) : oneMethod();
  return (
    <>
      {form.debitReview}
      <Screen {...layout.screen}>
        {layout.above}
        {hasForm && (
          <Form onSubmit={form.submit}>
            <PayCards
              bill={bill}
              form={form}
              showsShareFields={layout.showsShareFields ?? false}
              rest={approval?.secondCardAmount}
            />
            {layout.actions}
          </Form>
        )}
        <div className="-mt-2 flex flex-wrap justify-center empty:hidden">{layout.links}</div>
      </Screen>
    </>
  );
}

export function PayScreens({ otherModes }: ModeScreenProps): ReactNode {
  const { bill } = useCheckout().view;
  return bill && <PayScreen bill={bill} otherModes={otherModes} />;
}
