import type { ReactNode } from "react";
import { CHANNELS, humanize } from "@/server/backoffice/lists/labels";
import { formatMoney } from "../../ui/money";
import { movementsHref } from "../records/movements-href";
import { pluralize } from "../records/labels";
import { DayChart } from "./day-chart";
import type { Overview } from "./figures";
import { approvalRate, axisMoney, percentText, roundTop } from "./formats";
import { type Bar, BreakdownChart } from "./breakdown-chart";

const MAX_REASONS = 6;
/** Cents at the top of an axis with little or nothing on it. */
const MIN_AXIS_TOP = 1000;

const CHANNEL_NAMES: Partial<Record<string, string>> = CHANNELS;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const countBar = (label: string, value: number, href?: string): Bar => ({
  label,
  value,
  text: value.toLocaleString("en-US"),
  href,
});

export function DayCharts({ days }: Overview): ReactNode {
  const topOf = (figure: "volume" | "refunded"): number =>
    roundTop(Math.max(MIN_AXIS_TOP, ...days.map((day) => day[figure])));
  const volume = days.map(({ day, volume: value, completed }) => ({
    day,
    value,
    text: `${formatMoney(value)} from ${pluralize(completed, "payment")}`,
    href: movementsHref({ kind: "TAKEN", from: day, to: day }),
  }));
  const approval = days.map(({ day, approved, failed }) => {
    const value = approvalRate({ approved, failed });
    const text = value === null ? "no payments" : `${percentText(value)}, ${approved} of ${approved + failed}`;
    return { day, value, text, href: `/admin/payments?from=${day}&to=${day}` };
  });
  const refunds = days.map(({ day, refunded: value }) => ({
    day,
    // More can bounce on a day than is refunded on it.
    value: Math.max(value, 0),
    text: formatMoney(value),
    href: movementsHref({ kind: "REFUNDED", from: day, to: day }),
  }));
  return (
    <>
      <DayChart title="Volume" points={volume} top={topOf("volume")} axisText={axisMoney} isTall />
      <div className="grid gap-4 md:grid-cols-2">
        <DayChart title="Approval rate" points={approval} top={1} axisText={percentText} shape="line" />
        <DayChart title="Refunds" points={refunds} top={topOf("refunded")} axisText={axisMoney} />
      </div>
    </>
  );
}

export function BreakdownCharts({ from, to, total, declines, channels }: Overview): ReactNode {
  const list = (filter: string): string => `/admin/payments?${filter}&from=${from}&to=${to}`;
  const declined = sum(declines.map(({ count }) => count));
  const reasons = declines.slice(0, MAX_REASONS).map(({ name, count }) => countBar(humanize(name), count));
  const others = declined - sum(reasons.map(({ value }) => value));
  const byChannel = channels.map(({ name, cents }) => ({
    label: CHANNEL_NAMES[name] ?? name,
    value: cents,
    text: formatMoney(cents),
    href: movementsHref({ kind: "TAKEN", channel: name, from, to }),
  }));
  const kinds = [
    countBar("Split across two cards", total.split, list("status=APPROVED&kind=SPLIT")),
    countBar("Partly approved", total.partial, list("status=APPROVED&kind=PARTIAL")),
  ];
  return (
    <div className="grid gap-4 md:grid-cols-2 xl:grid-cols-3">
      <BreakdownChart
        title="Channels"
        basis="Share of the volume"
        bars={byChannel}
        whole={total.volume}
        empty="Nothing was taken."
      />
      <BreakdownChart
        title="Decline reasons"
        basis={`Of ${pluralize(declined, "decline")}, in any attempt`}
        bars={others > 0 ? [...reasons, countBar("Other reasons", others)] : reasons}
        whole={declined}
        empty="No declines."
      />
      <BreakdownChart
        title="Split and partial"
        basis={`Of ${pluralize(total.approved, "approved payment")}`}
        bars={kinds}
        whole={total.approved}
        empty="No approved payments."
      />
    </div>
  );
}
