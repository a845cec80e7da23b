import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { BaseButton } from "@/components/ui/base-controls";
import { cx } from "@/components/ui/cx";
import { formatMoney } from "@/components/ui/money";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import type { Bill } from "../session/payment-options";

type Line = NonNullable<Bill["lineItems"]>[number];

/** As many as leave the ways to pay on a phone's first screenful. */
const LINES_WHEN_FOLDED = 3;

/** The classes that fold the list: at any width, or only where the bill is above the form. */
const FOLDS = {
  none: { cut: "", hidden: "" },
  always: { cut: "truncate", hidden: "hidden" },
  narrow: { cut: "max-lg:truncate", hidden: "max-lg:hidden" },
};
type Fold = (typeof FOLDS)[keyof typeof FOLDS];

function useFacts({ quantity, serviceDate, reference, patientName, provider, category }: Line): string {
  const t = useText();
  const { language } = useCheckout();
  const isPrescription = category === "PRESCRIPTION";
  const date =
    serviceDate && new Date(serviceDate).toLocaleDateString(language, { dateStyle: "long", timeZone: "UTC" });
  const facts = [
    quantity && quantity > 1 && t("lineQuantity", { quantity }),
    reference && t(isPrescription ? "lineRx" : "lineReference", { reference }),
    date && (isPrescription ? t("lineFilled", { date }) : date),
    patientName,
    provider,
  ];
  return facts.filter(Boolean).join(" · ");
}

function LineRow({ line, fold, isExtra }: { line: Line; fold: Fold; isExtra: boolean }): ReactNode {
  const t = useText();
  const facts = useFacts(line);
  const { description, amount, eligibleAmount } = line;
  return (
    <li className={cx("py-1", isExtra && fold.hidden)}>
      <p className="flex items-baseline gap-2">
        <span className={cx("min-w-0", fold.cut)}>{description}</span>
        {eligibleAmount > 0 && (
          <Badge tone="success" className="shrink-0">
            {eligibleAmount < amount && `${formatMoney(eligibleAmount)} `}
            {t("hsaFsa")}
          </Badge>
        )}
        <span className="ml-auto shrink-0 tabular-nums">{formatMoney(amount)}</span>
      </p>
      {facts && <p className={cx("mt-0.5 mb-1 text-xs text-muted", fold.hidden)}>{facts}</p>}
    </li>
  );
}

interface LineItemsProps {
  bill: Bill;
  /** On a wide screen the bill has a column of its own, where nothing needs folding. */
  roomy?: boolean;
  className?: string;
}

/** What the bill is for, with a mark on what an HSA/FSA card may pay. */
export function LineItems({ bill: { lineItems }, roomy = false, className }: LineItemsProps): ReactNode {
  const t = useText();
  const [isOpen, setIsOpen] = useState(false);
  if (!lineItems?.length) return null;
  const count = lineItems.length;
  const fold = FOLDS[isOpen ? "none" : roomy ? "narrow" : "always"];
  return (
    <div className={cx("border-t border-line pt-1.5 text-sm", roomy && "lg:pt-4", className)}>
      <div className="flex items-baseline justify-between gap-4 text-muted">
        <p className="font-medium">{t("lineItems")}</p>
        <BaseButton
          aria-expanded={isOpen}
          onClick={() => setIsOpen(!isOpen)}
          className={cx(
            "rounded-xs py-1 underline decoration-edge underline-offset-3 hover:text-ink",
            roomy && "lg:hidden",
          )}
        >
          {isOpen ? t("linesFold") : count > LINES_WHEN_FOLDED ? t("linesShowAll", { count }) : t("linesShowDetails")}
        </BaseButton>
      </div>
      <ul aria-label={t("lineItems")}>
        {lineItems.map((line, place) => (
          <LineRow key={place} line={line} fold={fold} isExtra={place >= LINES_WHEN_FOLDED} />
        ))}
      </ul>
    </div>
  );
}
