import { brandOf, checkCardNumber, checkCvc, cvcLength } from "../browser/frame/input-rules";
import type { FieldProgress, KeyedField, Progress } from "./views";

interface Keyed {
  digits: string;
  status: FieldProgress["status"];
}

const empty = (): Keyed => ({ digits: "", status: "open" });

/** The card as the caller keys it. It lives in memory only, and goes nowhere but to the processor. */
export class KeyedCard {
  private readonly fields: Record<KeyedField, Keyed> = { number: empty(), securityCode: empty() };

  /** A field ends by itself at its full length, or at `#`. `*` starts it again. A wrong one takes no more digits. */
  press(key: string): void {
    const name = this.active();
    if (!name) return;
    if (key === "*") return this.reset(name);
    const field = this.fields[name];
    if (field.status === "invalid" || (key === "#" && field.digits === "")) return;
    if (key !== "#") field.digits += key;
    const status = this.judge(name);
    field.status = key === "#" && status === "open" ? "invalid" : status;
  }

  /** Clearing the card number also clears the security code, which belongs to it. */
  reset(name: KeyedField): void {
    this.fields[name] = empty();
    this.fields.securityCode = empty();
  }

  progress(): Progress {
    const { number, securityCode } = this.fields;
    return {
      number: { digits: number.digits.length, status: number.status },
      securityCode: { digits: securityCode.digits.length, status: securityCode.status },
      brand: brandOf(number.digits),
      last4: number.status === "complete" ? number.digits.slice(-4) : null,
      active: this.active(),
    };
  }

  /** Null until both fields are complete. */
  read(): { number: string; cvc: string } | null {
    return this.active() ? null : { number: this.fields.number.digits, cvc: this.fields.securityCode.digits };
  }

  private active(): KeyedField | null {
    return (["number", "securityCode"] as const).find((name) => this.fields[name].status !== "complete") ?? null;
  }

  private judge(name: KeyedField): Keyed["status"] {
    const { number, securityCode } = this.fields;
    const brand = brandOf(number.digits);
    if (name === "securityCode")
      return securityCode.digits.length === cvcLength(brand) && !checkCvc(securityCode.digits, brand)
        ? "complete"
        : "open";
    const fault = checkCardNumber(number.digits);
    if (!fault) return "complete";
    return fault === "invalid_number" ? "invalid" : "open";
  }
}
