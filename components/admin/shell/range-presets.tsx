"use client";

import { type ReactNode, useState } from "react";
import { dayOf } from "@/server/platform/calendar";
import { useSession } from "../../staff/session";
import { BaseButton } from "../../ui/base-controls";
import { cx } from "../../ui/cx";
import { changeQuery } from "./use-url-filters";

interface RangePresetsProps {
  /** Undefined while loading. */
  shown: { from: string; to: string; today: string } | undefined;
  /** By name. */
  rangesOf: (today: string) => Record<string, { from: string; to: string }>;
}

export function RangePresets({ shown, rangesOf }: RangePresetsProps): ReactNode {
  const { timeZone } = useSession();
  const [opened] = useState(Date.now);
  const ranges = Object.entries(rangesOf(shown?.today ?? dayOf(timeZone, opened)));
  const [chosen] = ranges.find(([, { from, to }]) => from === shown?.from && to === shown.to) ?? [];
  return (
    <fieldset aria-label="Range" className="flex flex-wrap rounded-control bg-sunken p-0.5 max-sm:w-full">
      {ranges.map(([name, range]) => (
        <BaseButton
          key={name}
          aria-pressed={name === chosen}
          onClick={() => changeQuery(range)}
          className={cx(
            "min-h-8 flex-1 rounded-md px-1.5 font-medium whitespace-nowrap sm:px-3",
            name === chosen ? "bg-surface shadow-control ring-1 ring-edge/60" : "text-muted hover:text-ink",
          )}
        >
          {name}
        </BaseButton>
      ))}
    </fieldset>
  );
}
