/** A day has no zone of its own, so it is both parsed and formatted as UTC. */
const fullDay = new Intl.DateTimeFormat("en-US", { month: "short", day: "numeric", year: "numeric", timeZone: "UTC" });

export const fullDayText = (day: string): string => fullDay.format(Date.parse(day));

export function rangeText(from: string, to: string): string {
  return fullDay.formatRange(Date.parse(from), Date.parse(to)).replace(/\s/g, " ");
}
