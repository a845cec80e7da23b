/** A day has no zone of its own, so it is both parsed and formatted as UTC. */
const DAY = { month: "short", day: "numeric", timeZone: "UTC" } as const;
const shortDay = new Intl.DateTimeFormat("en-US", DAY);
const weekDay = new Intl.DateTimeFormat("en-US", { ...DAY, weekday: "short" });
const percent = new Intl.NumberFormat("en-US", { style: "percent", maximumFractionDigits: 1 });
const roundDollars = new Intl.NumberFormat("en-US", {
  style: "currency",
  currency: "USD",
  notation: "compact",
  minimumFractionDigits: 0,
  maximumFractionDigits: 2,
});

export const dayText = (day: string): string => shortDay.format(Date.parse(day));
export const weekDayText = (day: string): string => weekDay.format(Date.parse(day));
export const axisMoney = (cents: number): string => roundDollars.format(cents / 100);

/** Null when there is nothing to divide. */
export function ratio(part: number, whole: number): number | null {
  return whole > 0 ? part / whole : null;
}

export function percentText(fraction: number | null): string {
  return fraction === null ? "–" : percent.format(fraction);
}

export function approvalRate({ approved, failed }: { approved: number; failed: number }): number | null {
  return ratio(approved, approved + failed);
}

/** The top of an axis: a round number whose half is round too. */
export function roundTop(highest: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(highest));
  return ([1, 1.2, 1.6, 2, 3, 4, 5, 6, 8].find((step) => step * magnitude >= highest) ?? 10) * magnitude;
}
