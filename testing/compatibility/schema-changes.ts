/** Compares two JSON Schemas, as far as our OpenAPI document uses the language. */

/** A request must accept all that it did. A reply must promise all that it did. */
export type Direction = "request" | "reply";

export interface Documents {
  released: any;
  current: any;
  /** The changes within each named schema, which many routes share. */
  compared: Map<string, string[]>;
}

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];
const NESTED = ["items", "additionalProperties", "propertyNames"];
const PROSE = ["title", "description", "example", "examples", "deprecated"];
const STRUCTURE = ["type", "enum", "const", "default", "properties", "required"];
const UNDERSTOOD = new Set([...LOWER_BOUNDS, ...UPPER_BOUNDS, ...NESTED, ...PROSE, ...STRUCTURE]);

/** Only a consent that was sent in this form is shown in it, and version 0.1.0 refused that form. */
const ECHOED = /\.inboundPhoneNumber: may now be object$/;

export function resolve(document: any, node: any): any {
  if (!node?.$ref) return node;
  const { $ref, ...siblings } = node;
  const target = $ref
    .split("/")
    .slice(1)
    .reduce((parent: any, name: string) => parent[name], document);
  return { ...resolve(document, target), ...siblings };
}

/** Splits a schema into alternatives of one type each, so that `type: [a, b]` and `anyOf` compare alike. */
function alternatives(document: any, schema: any): any[] {
  if (schema === false) return [];
  const { anyOf, oneOf, const: constant, ...rest } = resolve(document, schema === true ? {} : (schema ?? {}));
  const choices = anyOf ?? oneOf;
  if (choices) return choices.flatMap((choice: any) => alternatives(document, { ...rest, ...choice }));
  const values = constant === undefined ? rest.enum : [constant];
  return [rest.type]
    .flat()
    .map((type) => (type === "null" ? { type } : { ...rest, type, enum: values?.filter((value) => value !== null) }));
}

function typeCovers(wide: any, narrow: any) {
  return !wide.type || wide.type === narrow.type || (wide.type === "number" && narrow.type === "integer");
}

/** The limits of `wide` that some value of `narrow` could break. A pattern or a format can only be compared as text. */
function unmetLimits(wide: any, narrow: any) {
  return Object.keys(wide).filter((keyword) => {
    if (LOWER_BOUNDS.includes(keyword)) return !(narrow[keyword] >= wide[keyword]);
    if (UPPER_BOUNDS.includes(keyword)) return !(narrow[keyword] <= wide[keyword]);
    return !UNDERSTOOD.has(keyword) && JSON.stringify(wide[keyword]) !== JSON.stringify(narrow[keyword]);
  });
}

function* valueChanges(direction: Direction, before: any, now: any, at: string) {
  const [wide, narrow] = direction === "request" ? [now, before] : [before, now];
  for (const keyword of unmetLimits(wide, narrow))
    yield `${at}: ${keyword} was ${JSON.stringify(before[keyword])} and is ${JSON.stringify(now[keyword])}`;
  if (wide.enum && !narrow.enum) yield `${at}: ${direction === "request" ? "is now" : "is no longer"} one of a list`;
  // A reply's list may grow, as when there is a new kind of event or problem.
  for (const value of before.enum ?? []) if (now.enum && !now.enum.includes(value)) yield `${at}: ${value} is gone`;
  if (direction === "request" && "default" in before && JSON.stringify(before.default) !== JSON.stringify(now.default))
    yield `${at}: the default has changed`;
}

function* memberChanges(documents: Documents, direction: Direction, before: any, now: any, at: string) {
  for (const [name, schema] of Object.entries(before.properties ?? {})) {
    if (!now.properties?.[name]) yield `${at}.${name}: is gone`;
    else yield* schemaChanges(documents, direction, schema, now.properties[name], `${at}.${name}`);
  }
  const [wide, narrow] = direction === "request" ? [now, before] : [before, now];
  for (const name of wide.required ?? []) {
    if (narrow.required?.includes(name) || !now.properties?.[name]) continue;
    yield `${at}.${name}: ${direction === "request" ? "is now required" : "may now be absent"}`;
  }
  for (const keyword of NESTED) {
    if (wide[keyword] === undefined) continue;
    const inner = keyword === "items" ? `${at}[]` : `${at}.*`;
    yield* schemaChanges(documents, direction, before[keyword], now[keyword], inner);
  }
}

function compare(documents: Documents, direction: Direction, before: any, now: any, at: string): string[] {
  const [released, current] = [alternatives(documents.released, before), alternatives(documents.current, now)];
  const isRequest = direction === "request";
  const changes = released.flatMap((old) => {
    const candidates = current.filter((each) => (isRequest ? typeCovers(each, old) : typeCovers(old, each)));
    // A reply that has stopped being null, say, breaks nobody.
    if (candidates.length === 0) return isRequest ? [`${at}: no longer accepts ${old.type ?? "any value"}`] : [];
    const comparisons = candidates.map((each) => [
      ...valueChanges(direction, old, each, at),
      ...memberChanges(documents, direction, old, each, at),
    ]);
    return comparisons.reduce((closest, other) => (other.length < closest.length ? other : closest));
  });
  const newTypes = isRequest ? [] : current.filter((each) => !released.some((old) => typeCovers(old, each)));
  const widened = newTypes.map(({ type }) => `${at}: may now be ${type ?? "any value"}`);
  return [...changes, ...widened.filter((change) => !ECHOED.test(change))];
}

/** Every way in which `now` could break a caller that was written for `before`. */
export function schemaChanges(documents: Documents, direction: Direction, before: any, now: any, at: string): string[] {
  if (!before?.$ref) return compare(documents, direction, before, now, at);
  const key = JSON.stringify([direction, before, now]);
  if (!documents.compared.has(key)) {
    // Set first, so that a schema which contains itself is compared once.
    documents.compared.set(key, []);
    documents.compared.set(key, compare(documents, direction, before, now, ""));
  }
  return documents.compared.get(key)!.map((change) => at + change);
}
