import { invalidRequest } from "../errors";

export interface Form {
  [name: string]: string | Form;
}

const NAME = /^[^[\]]+(\[[^[\]]*\]){0,8}$/;

/** Reads `a[b][0]=c` as nested objects. Lists stay objects with numbered keys, since only a schema can tell them apart. */
export function parseForm(text: string): Form {
  const form = emptyForm();
  for (const [name, value] of new URLSearchParams(text)) {
    if (!NAME.test(name)) {
      throw invalidRequest("Invalid parameter name. Send a form-encoded body, with no square brackets inside a key.");
    }
    assign(form, name, value);
  }
  return form;
}

function assign(form: Form, name: string, value: string): void {
  const keys = name.replaceAll("]", "").split("[");
  let parent = form;
  for (const [depth, written] of keys.entries()) {
    const key = written === "" ? String(Object.keys(parent).length) : written;
    const isLast = depth === keys.length - 1;
    const existing = parent[key];
    if (typeof existing === (isLast ? "object" : "string")) {
      throw invalidRequest(`Invalid ${keys[0]}: it is sent both as a value and as a hash.`, { param: keys[0] });
    }
    if (isLast) parent[key] = value;
    else parent = (parent[key] ??= emptyForm()) as Form;
  }
}

/** Without a prototype, so that `__proto__` is a key like any other. */
function emptyForm(): Form {
  return Object.create(null) as Form;
}
