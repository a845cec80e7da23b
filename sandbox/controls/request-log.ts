import { type Form, parseForm } from "../stripe/requests/form";

const CAPACITY = 10_000;
const MAX_FORM_LENGTH = 8000;
const SECRET_VALUES = /((?:^|&|\[|%5B)(?:number|account_number|cvc|client_secret|key)(?:\]|%5D)?=)[^&]*/gi;

interface Entry {
  method: string;
  path: string;
  idempotencyKey: string | null;
  /** The effect of the fault that it suffered. */
  fault: string | null;
}

/** The latest requests, in memory only. Parameters are parsed when they are asked for. */
export class RequestLog {
  count = 0;
  private readonly entries: { entry: Entry; form: string }[] = [];

  add(entry: Entry, form: string): void {
    // Anything but a form is left out, since there is no telling where in it a card number is.
    const kept = /^\w+(=|\[|%5B)/i.test(form)
      ? form.slice(0, MAX_FORM_LENGTH).replace(SECRET_VALUES, "$1redacted")
      : "";
    this.entries[this.count++ % CAPACITY] = { entry, form: kept };
  }

  /** Oldest first. */
  find(contains: string): (Entry & { params: Form })[] {
    const start = this.count % CAPACITY;
    return [...this.entries.slice(start), ...this.entries.slice(0, start)]
      .map(({ entry, form }) => ({ ...entry, params: parseLeniently(form) }))
      .filter((request) => JSON.stringify(request).includes(JSON.stringify(contains).slice(1, -1)));
  }
}

function parseLeniently(form: string): Form {
  try {
    return parseForm(form);
  } catch {
    return {};
  }
}
