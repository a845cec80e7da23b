import type { MovementKind } from "@/prisma/generated/enums";
import { sumOf } from "@/server/platform/money";

/** In cents. `net` is `taken` less `refunded`. */
export interface Sums {
  taken: number;
  /** All that went back, in whatever way, less what bounced. So a day's can be negative. */
  refunded: number;
  net: number;
}

const TAKINGS: string[] = ["CAPTURE", "DEBIT"] satisfies MovementKind[];

export const isTaking = (kind: string): boolean => TAKINGS.includes(kind);

/** The one rule by which the overview, the day's close and its export add up movements. */
export function sumsOf(movements: { kind: string; amount: number }[]): Sums {
  const net = sumOf(movements, ({ amount }) => amount);
  const taken = sumOf(movements, ({ kind, amount }) => (isTaking(kind) ? amount : 0));
  return { taken, refunded: taken - net, net };
}
