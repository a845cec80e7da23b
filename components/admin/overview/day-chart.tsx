"use client";

import { useRouter } from "next/navigation";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { Card } from "../../ui/card";
import { cx } from "../../ui/cx";
import { dayText, weekDayText } from "./formats";

export interface Point {
  day: string;
  /** Null for a day that has no such figure. */
  value: number | null;
  /** The figure in words. */
  text: string;
  /** The list behind the figure. */
  href: string;
}

interface DayChartProps {
  title: string;
  points: Point[];
  top: number;
  axisText: (value: number) => string;
  shape?: "columns" | "line";
  isTall?: boolean;
}

/** Positions are percentages, so that the drawing fits any width with no script and no style attribute. */
const percentOf = (part: number, whole: number): string => `${(100 * part) / whole}%`;

function Marks({
  points,
  top,
  shape,
  active,
}: Pick<DayChartProps, "points" | "top" | "shape"> & { active: number | null }): ReactNode {
  const across = (position: number): string => percentOf(position, points.length);
  const drawn = points.flatMap(({ value }, index) =>
    value === null ? [] : [{ index, value, y: percentOf(top - value, top) }],
  );
  return drawn.map(({ index, value, y }, order) => {
    if (shape === "columns")
      return (
        <rect
          key={index}
          x={across(index + 0.16)}
          width={across(0.68)}
          y={y}
          height={percentOf(value, top)}
          rx="2"
          className={cx("fill-accent", active !== index && "opacity-80")}
        />
      );
    const before = drawn[order - 1];
    return (
      <g key={index} className="fill-accent stroke-accent">
        {before && (
          <line
            x1={across(before.index + 0.5)}
            y1={before.y}
            x2={across(index + 0.5)}
            y2={y}
            strokeWidth="2"
            strokeLinecap="round"
          />
        )}
        <circle cx={across(index + 0.5)} cy={y} r={active === index ? 4 : drawn.length > 45 ? 0 : 1.75} />
      </g>
    );
  });
}

/** To the keyboard and to screen readers it is a slider over the days, whose value is the day's figure. */
export function DayChart({ title, points, top, axisText, shape = "columns", isTall }: DayChartProps): ReactNode {
  const router = useRouter();
  const [active, setActive] = useState<number | null>(null);
  const last = points.length - 1;
  const latest = points.findLastIndex(({ value }) => value);
  const index = Math.min(active ?? (latest < 0 ? last : latest), last);
  const point = points[index];
  if (!point) return null;
  const reading = `${weekDayText(point.day)}: ${point.text}`;

  function onKeyDown(event: KeyboardEvent): void {
    const steps: Partial<Record<string, number>> = {
      ArrowLeft: -1,
      ArrowDown: -1,
      ArrowRight: 1,
      ArrowUp: 1,
      Home: -last,
      End: last,
    };
    const step = steps[event.key];
    if (event.key === "Enter" && point) router.push(point.href);
    if (step === undefined) return;
    event.preventDefault();
    setActive(Math.min(Math.max(index + step, 0), last));
  }

  const marked = [...new Set([0, ...(last > 3 && last % 2 === 0 ? [last / 2] : []), last])];
  return (
    <Card flush className="p-4 sm:p-5">
      <div className="mb-4 flex flex-wrap items-baseline justify-between gap-x-4">
        <h2 className="text-base font-semibold">{title}</h2>
        <p aria-hidden className={cx("tabular-nums max-xl:w-full", active === null && "text-muted")}>
          {reading}
        </p>
      </div>
      <div className="grid grid-cols-[2.75rem_minmax(0,1fr)] gap-x-2 gap-y-1.5 text-xs text-muted tabular-nums">
        <div aria-hidden className="-my-2 flex flex-col justify-between text-right">
          {[top, top / 2, 0].map((value) => (
            <span key={value}>{axisText(value)}</span>
          ))}
        </div>
        <div
          // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- an input cannot hold the drawing
          role="slider"
          tabIndex={0}
          aria-label={`${title}, day by day`}
          aria-valuemin={0}
          aria-valuemax={last}
          aria-valuenow={index}
          aria-valuetext={reading}
          onKeyDown={onKeyDown}
          onFocus={() => setActive(index)}
          onBlur={() => setActive(null)}
          onPointerLeave={({ pointerType }) => pointerType === "mouse" && setActive(null)}
          className="rounded-xs"
        >
          <svg aria-hidden className={cx("w-full overflow-visible", isTall ? "h-44" : "h-28")}>
            {points.map(
              ({ day }, each) =>
                each === active && (
                  <rect
                    key={day}
                    x={percentOf(each, points.length)}
                    width={percentOf(1, points.length)}
                    height="100%"
                    className="fill-sunken"
                  />
                ),
            )}
            {["0%", "50%", "100%"].map((y) => (
              <line key={y} x2="100%" y1={y} y2={y} className="stroke-line" />
            ))}
            <Marks {...{ points, top, shape, active }} />
            {points.map(({ day, href }, each) => (
              <rect
                key={day}
                x={percentOf(each, points.length)}
                width={percentOf(1, points.length)}
                height="100%"
                className="cursor-pointer fill-transparent"
                onPointerEnter={() => setActive(each)}
                onPointerUp={({ pointerType, button }) => pointerType === "mouse" && button === 0 && router.push(href)}
              />
            ))}
          </svg>
        </div>
        <div aria-hidden className={cx("col-start-2 flex", last > 0 ? "justify-between" : "justify-center")}>
          {marked.map((each) => (
            <span key={each}>{dayText(points[each]?.day ?? point.day)}</span>
          ))}
        </div>
      </div>
    </Card>
  );
}
