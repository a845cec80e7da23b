import type { JournalLineRow } from "@/server/finance/journal/lines";

/** What one account gained or lost on one day. */
export interface DayLine extends Pick<JournalLineRow, "account" | "accountName"> {
  day: string;
  description: string;
  /** A debit is positive and a credit negative. */
  amount: number;
}

/** Lines that read the same are summed. Those that were posted late are told apart from the day's own. */
function descriptionOf({ account, memo, entry, postedOn, occurredOn }: JournalLineRow): string {
  if (account === "BANK") return `${memo} (${entry})`;
  return occurredOn === postedOn ? "Total for the day" : "Total posted late, from earlier days";
}

/**
 * Sums the journal to one entry a day, because QuickBooks and Xero import only some hundreds of lines from a file. Each
 * line of the bank stays apart, so that it can be matched with its deposit.
 */
export async function* linesByDay(chunks: AsyncIterable<JournalLineRow[]>): AsyncGenerator<DayLine[]> {
  const sums = new Map<string, DayLine>();
  const nonZero = (): DayLine[] => [...sums.values()].filter(({ amount }) => amount !== 0);
  let day = "";
  for await (const lines of chunks) {
    for (const line of lines) {
      const { postedOn, account, accountName } = line;
      if (postedOn !== day) {
        yield nonZero();
        sums.clear();
        day = postedOn;
      }
      const description = descriptionOf(line);
      const key = [account, accountName, description].join("\n");
      const amount = (sums.get(key)?.amount ?? 0) + line.debit - line.credit;
      sums.set(key, { day, account, accountName, description, amount });
    }
  }
  yield nonZero();
}
