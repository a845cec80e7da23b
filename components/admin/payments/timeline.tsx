import Link from "next/link";
import type { ReactNode } from "react";
import { Time } from "../../staff/time";
import { Card } from "../../ui/card";
import { cx } from "../../ui/cx";
import type { Tone } from "../../ui/tone";
import type { Payment } from "./payment";
import { type Line, lineOf } from "./timeline-lines";

const COLOURS: Record<Tone, string> = {
  neutral: "text-edge",
  info: "text-info",
  success: "text-success",
  warning: "text-warning",
  danger: "text-danger",
};

function Step({ line: { text, tone, notes, href, isMinor }, at }: { line: Line; at: string }): ReactNode {
  const note = notes.filter(Boolean).join(" · ");
  return (
    <li className="group relative flex gap-3 pb-3 last:pb-0">
      <span aria-hidden className="absolute top-3 left-1.25 h-full w-px bg-line group-last:hidden" />
      <span
        aria-hidden
        className={cx(
          "relative mt-1.25 size-2.75 shrink-0 rounded-full border-2 border-current",
          COLOURS[tone],
          isMinor ? "bg-surface" : "bg-current",
        )}
      />
      <div className="flex min-w-0 flex-1 justify-between gap-x-4 max-sm:flex-col">
        <div className="min-w-0">
          <p className={cx(!isMinor && "font-semibold")}>
            {href ? (
              <Link
                href={href}
                prefetch={false}
                className="rounded-xs underline decoration-edge/50 underline-offset-3 hover:decoration-ink"
              >
                {text}
              </Link>
            ) : (
              text
            )}
          </p>
          {note && <p className="text-muted">{note}</p>}
        </div>
        <span className="text-xs leading-5 text-muted">
          <Time value={at} seconds />
        </span>
      </div>
    </li>
  );
}

export function Timeline({ payment }: { payment: Payment }): ReactNode {
  const steps = payment.timeline.map((item, index) => <Step key={index} line={lineOf(payment, item)} at={item.at} />);
  return (
    <Card title="Timeline" actions={<span className="text-muted">Newest first</span>}>
      <ol reversed aria-label="Timeline">
        {steps.toReversed()}
      </ol>
    </Card>
  );
}
