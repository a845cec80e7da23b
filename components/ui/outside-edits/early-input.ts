/**
 * React throws away the server's HTML if it was edited before hydration, and renders the page anew. A form that needs no
 * script may be filled in by then, by a person or a password manager. Call this before hydration, and its result after.
 */
export function keepEarlyInput(): () => void {
  const fields = new Set<HTMLInputElement>();
  let focused: Element | null = document.activeElement;
  const find = (): NodeListOf<HTMLInputElement> =>
    document.querySelectorAll('form[method="post"] input[name]:not([type="hidden"])');
  const note = (): void => {
    // React focuses a field of the new page before the result is called.
    if ([...fields].some((field) => !field.isConnected)) return;
    for (const field of find()) fields.add(field);
    focused = document.activeElement;
  };
  const listening = new AbortController();
  for (const type of ["DOMContentLoaded", "focusin", "input"])
    document.addEventListener(type, note, { capture: true, signal: listening.signal });
  note();

  return () => {
    listening.abort();
    const successors = Array.from(find()).filter((field) => !fields.has(field));
    for (const old of fields) {
      // The radio buttons of a group share a name, and what the user changes is which one is checked.
      const isRadio = old.type === "radio";
      const field = successors.find(({ name, value }) => name === old.name && (!isRadio || value === old.value));
      if (!field) continue;
      Object.assign(field, isRadio ? { checked: old.checked } : { value: old.value });
      if (old === focused) field.focus();
    }
    fields.clear();
  };
}
