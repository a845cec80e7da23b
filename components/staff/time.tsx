"use client";

import type { ReactNode } from "react";
import { useSession } from "./session";

type Moment = string | number | Date;

const DATE = { month: "short", day: "numeric", year: "numeric" } as const;
const MINUTES = { ...DATE, hour: "numeric", minute: "2-digit" } as const;
const STYLES = {
  date: DATE,
  minutes: MINUTES,
  seconds: { ...MINUTES, second: "2-digit" },
  full: { ...MINUTES, second: "2-digit", timeZoneName: "short" },
} as const;

/** Making a format costs far more than using one, and a table shows many times. */
const formats = new Map<string, Intl.DateTimeFormat>();

/** Formats in the install's time zone, wherever the browser is. */
export function useFormatTime(): (value: Moment, style?: keyof typeof STYLES) => string {
  const { timeZone } = useSession();
  return (value, style = "minutes") => {
    const key = `${timeZone} ${style}`;
    const format = formats.get(key) ?? new Intl.DateTimeFormat("en-US", { ...STYLES[style], timeZone });
    formats.set(key, format);
    // Node and browsers disagree on the space before "PM".
    return format.format(new Date(value)).replace(/\s/g, " ");
  };
}

/** "America/New_York" is "America/New York". */
export function timeZoneName(timeZone: string): string {
  return timeZone.replaceAll("_", " ");
}

export function Time({ value, seconds }: { value: Moment; seconds?: boolean }): ReactNode {
  const format = useFormatTime();
  return (
    <time
      dateTime={new Date(value).toISOString()}
      title={format(value, "full")}
      className="whitespace-nowrap tabular-nums"
    >
      {format(value, seconds ? "seconds" : "minutes")}
    </time>
  );
}
