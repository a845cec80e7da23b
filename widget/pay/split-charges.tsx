import type { ReactNode } from "react";
import { formatMoney } from "@/components/ui/money";
import { useText } from "../messages/text";
import { methodName } from "../methods/describe";
import { Row } from "../shell/row";
import { sideName } from "./card-panel";
import { SIDES, type Split } from "./use-split";

/** What each card will be charged, in our own figures, right above the button. */
export function SplitCharges({ split }: { split: Split }): ReactNode {
  const t = useText();
  const { allocations, saved } = split;
  return (
    <div className="rounded-card bg-canvas p-4">
      <dl className="space-y-1.5">
        {SIDES.map((side) => (
          <Row key={side} label={saved[side] ? methodName(t, saved[side]) : t(sideName(split, side))}>
            {allocations.ok ? formatMoney(allocations.cents[side]) : "–"}
          </Row>
        ))}
      </dl>
      <p className="mt-3 border-t border-line pt-3 text-sm text-muted">{t("splitPromise")}</p>
    </div>
  );
}
