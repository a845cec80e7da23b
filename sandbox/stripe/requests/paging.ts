import { z } from "zod";
import { firstIndexWhere, positionOf, type Stored } from "../core/collection";
import { invalidRequest } from "../errors";
import { integer, text } from "./params";

const DEFAULT_LIMIT = 10;

export const pageParams = z.strictObject({
  limit: integer.refine((limit) => limit >= 1 && limit <= 100, "must be between 1 and 100").optional(),
  starting_after: text.optional(),
  ending_before: text.optional(),
});

export const timeRange = z
  .union(
    [
      integer.transform((time) => ({ gte: time, lte: time, gt: undefined, lt: undefined })),
      z.strictObject({ gt: integer, gte: integer, lt: integer, lte: integer }).partial(),
    ],
    "must be a Unix time, or a hash of gt, gte, lt and lte",
  )
  .optional();

export const listParams = pageParams.extend({ created: timeRange });

export interface Page<Row> {
  rows: Row[];
  hasMore: boolean;
}

interface Source<Row> {
  get(id: string, param: string): Row;
}

/** One page, newest first, of the rows (given oldest first) that match. Time and cursor are found by bisection. */
export function page<Row extends Stored>(
  source: Source<Row>,
  rows: readonly Row[],
  params: z.output<typeof listParams>,
  matches: (row: Row) => boolean = () => true,
): Page<Row> {
  const { limit = DEFAULT_LIMIT, ending_before: before } = params;
  const [start, end] = range(source, rows, params);
  const found: Row[] = [];
  for (let step = 0; step < end - start && found.length <= limit; step += 1) {
    const row = rows[before ? start + step : end - 1 - step] as Row;
    if (matches(row)) found.push(row);
  }
  const shown = found.slice(0, limit);
  return { rows: before ? shown.reverse() : shown, hasMore: found.length > limit };
}

/** Whether a field passes a filter that may be absent. */
export function fits(value: string | undefined, filter: string | undefined): boolean {
  return filter === undefined || value === filter;
}

export function isWithin(time: number, filter: z.output<typeof timeRange>): boolean {
  const [earliest, latest] = boundsOf(filter);
  return time >= earliest && time <= latest;
}

function boundsOf({ gt, gte, lt, lte }: z.output<typeof timeRange> = {}): [earliest: number, latest: number] {
  return [Math.max(gte ?? -Infinity, (gt ?? -Infinity) + 1), Math.min(lte ?? Infinity, (lt ?? Infinity) - 1)];
}

function range<Row extends Stored>(
  source: Source<Row>,
  rows: readonly Row[],
  { created, starting_after: after, ending_before: before }: z.output<typeof listParams>,
): [start: number, end: number] {
  if (after && before) {
    throw invalidRequest("You may only specify one of these parameters: ending_before, starting_after.");
  }
  const [earliest, latest] = boundsOf(created);
  let start = firstIndexWhere(rows, (row) => row.created >= earliest);
  let end = firstIndexWhere(rows, (row) => row.created > latest);
  if (after) end = Math.min(end, positionOf(rows, source.get(after, "starting_after")));
  if (before) {
    const cursor = source.get(before, "ending_before");
    const position = positionOf(rows, cursor);
    start = Math.max(start, rows[position] === cursor ? position + 1 : position);
  }
  return [start, end];
}
