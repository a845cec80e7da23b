import { reportingDays } from "@/server/core/merchants/reporting-days";
import { addDays } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import { checkDays, type DayRange } from "@/server/platform/day-range";
import { sumOf } from "@/server/platform/money";
import { select, sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { METHODS, MOVEMENT_CHANNELS, MOVEMENT_KINDS, NO_AGENT } from "../lists/labels";
import { type MovementRow, movementsWhere } from "./list";
import { type Sums, sumsOf } from "./sums";
import { readUnsettled, type Unsettled } from "./unsettled";

export const MAX_CLOSE_DAYS = 366;

export interface CloseLine extends Sums {
  /** The value of the filter that lists its movements. */
  key: string;
  name: string;
  count: number;
}

export interface DayClose {
  from: string;
  to: string;
  today: string;
  timeZone: string;
  readAt: Date;
  /** The last day has ended, so only `unsettled` can still change. */
  isOver: boolean;
  total: Sums & { count: number };
  /** Money that went back counts with the agent who took it. */
  agents: CloseLine[];
  methods: CloseLine[];
  channels: CloseLine[];
  kinds: CloseLine[];
  unsettled: Unsettled[];
}

type Group = Pick<MovementRow, "agentId" | "agentName" | "method" | "channel" | "kind" | "amount"> & { count: number };

const totalOf = (groups: Group[]): DayClose["total"] => ({
  ...sumsOf(groups),
  count: sumOf(groups, ({ count }) => count),
});

/** The largest takings come first. A line has the name that its last group gives it. */
function linesOf(groups: Group[], identify: (group: Group) => [key: string, name: string]): CloseLine[] {
  const lines = new Map<string, { name: string; own: Group[] }>();
  for (const group of groups) {
    const [key, name] = identify(group);
    lines.set(key, { name, own: [...(lines.get(key)?.own ?? []), group] });
  }
  return [...lines]
    .map(([key, { name, own }]) => ({ key, name, ...totalOf(own) }))
    .sort((a, b) => b.taken - a.taken || b.refunded - a.refunded || a.key.localeCompare(b.key));
}

/** A range with only one end is that day, and one with neither is today. */
export async function closeDay(ctx: Context, scope: Scope, range: DayRange): Promise<DayClose> {
  const days = await reportingDays(ctx, scope.merchantId);
  const readAt = ctx.clock.now();
  const today = days.dayAt(readAt);
  const from = range.from ?? range.to ?? today;
  const to = range.to ?? from;
  checkDays({ from, to }, MAX_CLOSE_DAYS);
  const end = days.startOf(addDays(to, 1));
  const where = await movementsWhere(ctx, scope, { from, to });
  const [groups, unsettled] = await Promise.all([
    select<Group>(
      ctx,
      sql`
      SELECT "agentId", "agentName", method, channel, kind, sum(amount)::float8 AS amount, count(*)::int
      FROM movements t WHERE ${where}
      GROUP BY "agentId", "agentName", method, channel, kind ORDER BY max("createdAt"), "agentName"`,
    ),
    readUnsettled(ctx, scope.merchantId, end),
  ]);
  return {
    from,
    to,
    today,
    timeZone: days.zoneOf(to),
    readAt,
    isOver: days.isClosed(to, readAt),
    total: totalOf(groups),
    agents: linesOf(groups, ({ agentId, agentName }) => [agentId ?? NO_AGENT, agentName ?? "No agent"]),
    methods: linesOf(groups, ({ method }) => [method, METHODS[method]]),
    channels: linesOf(groups, ({ channel }) => [channel, MOVEMENT_CHANNELS[channel]]),
    kinds: linesOf(groups, ({ kind }) => [kind, MOVEMENT_KINDS[kind]]),
    unsettled,
  };
}
