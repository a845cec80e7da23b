import { z } from "zod";

export const MAX_CENTS = 100_000_000;

/** The schema of an amount in a request. */
export function cents(min = 1): z.ZodNumber {
  const error = `must be a whole number of cents from ${min} to ${MAX_CENTS}`;
  return z
    .number({ error: (issue) => (issue.input === undefined ? undefined : error) })
    .int(error)
    .min(min, error)
    .max(MAX_CENTS, error);
}

const DOLLARS = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });

/** 12050 is "$120.50". */
export function formatDollars(amountCents: number): string {
  return DOLLARS.format(amountCents / 100);
}

export function sumOf<Item>(items: Item[], amountOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0);
}
