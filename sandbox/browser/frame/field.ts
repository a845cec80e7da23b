import { h } from "./dom";
import { caretAfterDigits, digitsOf } from "./input-rules";
import type { Fault } from "./input-rules";
import type { Texts } from "./texts";

export interface FieldSpec {
  name: string;
  label: keyof Texts;
  autocomplete: string;
  placeholder?(texts: Texts): string;
  /** Shares its row with the next or previous field. */
  half?: boolean;
  /** Given for the fields that take digits. */
  format?(text: string, caretAtEnd: boolean): string;
  check(text: string): Fault | null;
}

/** A labelled input with its error. "Invalid" shows at once; "incomplete" waits until the shopper moves on. */
export class Field {
  readonly root: HTMLElement;
  readonly input: HTMLInputElement;
  readonly marks = h("span", { class: "Marks" });
  private readonly label: HTMLElement;
  private readonly error: HTMLElement;
  private finished = false;
  private lastValue = "";

  constructor(
    private readonly spec: FieldSpec,
    private texts: Texts,
  ) {
    const id = `Field-${spec.name}Input`;
    this.label = h("label", { class: "Label", for: id });
    this.error = h("p", { class: "Error", id: `Field-${spec.name}Error`, role: "alert" });
    this.input = h("input", {
      id,
      class: "Input",
      type: "text",
      name: spec.name,
      autocomplete: spec.autocomplete,
      inputmode: spec.format ? "numeric" : "text",
      spellcheck: "false",
      "aria-required": "true",
      "aria-describedby": this.error.id,
    });
    const control = h("div", { class: "Control" }, this.input, this.marks);
    this.root = h("div", { class: spec.half ? "Field Field--half" : "Field" }, this.label, control, this.error);

    this.input.addEventListener("input", (event) => this.edited(event as InputEvent));
    this.input.addEventListener("compositionend", () => this.edited());
    // Some password managers set the value and send only this event.
    this.input.addEventListener("change", () => this.edited());
    this.input.addEventListener("blur", () => {
      this.finished ||= this.value !== "";
      this.render();
    });
  }

  get value(): string {
    return this.input.value.trim();
  }

  /** Checks the field as a whole, whatever way its text got there, and shows the result. */
  finish(): Fault | null {
    this.reformat("");
    this.finished = true;
    this.render();
    return this.fault();
  }

  fault(): Fault | null {
    return this.spec.check(this.value);
  }

  set(value: string): void {
    this.input.value = value;
    this.edited();
  }

  render(texts = this.texts): void {
    this.texts = texts;
    const fault = this.fault();
    const shown = fault && (this.finished || fault.startsWith("invalid")) ? texts[fault] : "";
    this.label.textContent = texts[this.spec.label];
    this.input.placeholder = this.spec.placeholder?.(texts) ?? "";
    this.input.ariaInvalid = String(shown !== "");
    this.input.classList.toggle("Input--invalid", shown !== "");
    // A screen reader would announce the error again if the same text were written twice.
    if (this.error.textContent !== shown) this.error.textContent = shown;
  }

  private edited(event?: InputEvent): void {
    if (event?.isComposing) return;
    this.reformat(event?.inputType ?? "");
    this.finished = false;
    this.render();
  }

  /** Formats the text and keeps the caret after the same digit. */
  private reformat(inputType: string): void {
    if (!this.spec.format) return;
    const { input } = this;
    const caret = input.selectionStart ?? input.value.length;
    let [before, after] = [input.value.slice(0, caret), input.value.slice(caret)];
    // Formatting would put a deleted separator back, so the digit beyond it is deleted instead.
    if (digitsOf(input.value) === digitsOf(this.lastValue)) {
      if (inputType === "deleteContentBackward") before = before.replace(/\d(\D*)$/, "$1");
      if (inputType === "deleteContentForward") after = after.replace(/\d/, "");
    }
    const atEnd = after === "";
    const text = atEnd && inputType.startsWith("delete") ? before.replace(/\D+$/, "") : before + after;
    this.lastValue = this.spec.format(text, atEnd);
    if (input.value === this.lastValue) return;
    input.value = this.lastValue;
    const place = atEnd ? input.value.length : caretAfterDigits(input.value, digitsOf(before).length);
    if (document.activeElement === input) input.setSelectionRange(place, place);
  }
}
