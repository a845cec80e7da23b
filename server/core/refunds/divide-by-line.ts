/** The arithmetic of a refund by line. It imports nothing, so that the dashboard's preview runs the same code. */

/** What one allocation of a refund gives back of one line. */
export interface LinePart {
  /** The line's position in its payment. */
  line: number;
  amount: number;
  /** How much of `amount` is eligible. */
  eligible: number;
}

export interface LineBalance {
  position: number;
  amount: number;
  eligibleAmount: number;
  /** The cents that no pending or completed refund by line has taken, and how many of them are eligible. */
  left: number;
  eligibleLeft: number;
}

export interface CardBalance {
  id: string;
  left: number;
}

export interface CardShare {
  id: string;
  amount: number;
  lineParts: LinePart[];
}

/**
 * Brings what is kept of the line back to its proportion, so rounding never adds up and a failed allocation is made good.
 * The eligible value that is kept rounds down, so the HSA/FSA card never pays a cent too much.
 */
function eligiblePart({ amount, eligibleAmount, left, eligibleLeft }: LineBalance, cents: number): number {
  const eligibleKept = Number((BigInt(eligibleAmount) * BigInt(left - cents)) / BigInt(amount));
  return Math.min(Math.max(eligibleLeft - eligibleKept, 0), cents);
}

/**
 * What each card gets back, or null if together they have too little left. `cards` starts with the one that carried the
 * healthcare amounts, and no line may be asked for nothing, or for more than it has left.
 */
export function divideByLine(asked: { line: LineBalance; cents: number }[], cards: CardBalance[]): CardShare[] | null {
  const shares = cards.map((card) => ({ ...card, amount: 0, lineParts: [] as LinePart[] }));
  const debts = asked.flatMap(({ line, cents }) => {
    const eligible = eligiblePart(line, cents);
    return [
      { line: line.position, isEligible: true, owed: eligible, order: shares },
      { line: line.position, isEligible: false, owed: cents - eligible, order: shares.toReversed() },
    ];
  });
  // Every part goes to its own card before any spills over, so that a spill never takes another part's room.
  for (const choice of shares.keys()) {
    for (const debt of debts) {
      const share = debt.order[choice];
      const amount = share ? Math.min(debt.owed, share.left - share.amount) : 0;
      if (!share || amount === 0) continue;
      debt.owed -= amount;
      share.amount += amount;
      share.lineParts.push({ line: debt.line, amount, eligible: debt.isEligible ? amount : 0 });
    }
  }
  if (debts.some(({ owed }) => owed > 0)) return null;
  return shares.filter(({ amount }) => amount > 0).map(({ id, amount, lineParts }) => ({ id, amount, lineParts }));
}
