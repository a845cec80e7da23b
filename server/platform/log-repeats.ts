import { SECOND_MS } from "./clock";

const WINDOW_MS = 30 * SECOND_MS;
const MAX_KINDS = 500;
const MAX_SUBJECTS = 20;
/** Fields that say which record or caller met a failure, and not what the failure was. */
const SUBJECT = /(?<!^merchant)Id$|^(msid|sweep|procedure|attempt)$/;

/** Stripe's messages quote the ids of its requests and objects, which would make each repeat look new. */
const PROCESSOR_ID = /\b[a-z]{2,4}_(?=\w*[A-Z\d])[A-Za-z\d]{10,}/g;

type Fields = Record<string, unknown>;
type Write = (fields: Fields) => void;

interface Repeats {
  count: number;
  subjects: Set<string>;
  report(): void;
}

export interface Collapser {
  /** Writes the first line of a kind at once, and its repeats within 30 s as one more line at the end of that time. */
  add(message: string, fields: Fields, write: Write): void;
  flush(): void;
}

export function createCollapser(): Collapser {
  const open = new Map<string, Repeats>();

  function watch(key: string, shared: Fields, write: Write): void {
    const timer = setTimeout(() => repeats.report(), WINDOW_MS).unref();
    const repeats: Repeats = {
      count: 0,
      subjects: new Set(),
      report() {
        clearTimeout(timer);
        open.delete(key);
        const about = [...repeats.subjects].map((subject): unknown => JSON.parse(subject));
        if (repeats.count > 0) write({ ...shared, repeats: repeats.count, ...(about.length > 0 && { about }) });
      },
    };
    open.set(key, repeats);
  }

  return {
    add(message, fields, write) {
      const entries = Object.entries(fields);
      const shared = Object.fromEntries(entries.filter(([name]) => !SUBJECT.test(name)));
      const key = `${message} ${JSON.stringify(shared)}`.replace(PROCESSOR_ID, "");
      const repeats = open.get(key);
      if (!repeats) {
        if (open.size < MAX_KINDS) watch(key, shared, write);
        return write(fields);
      }
      repeats.count += 1;
      const subject = entries.filter(([name]) => SUBJECT.test(name));
      if (subject.length > 0 && repeats.subjects.size < MAX_SUBJECTS)
        repeats.subjects.add(JSON.stringify(Object.fromEntries(subject)));
    },
    flush() {
      for (const repeats of open.values()) repeats.report();
    },
  };
}
