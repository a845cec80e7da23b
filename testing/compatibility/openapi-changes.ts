import { type Direction, type Documents, resolve, schemaChanges } from "./schema-changes";

function* contentChanges(documents: Documents, direction: Direction, before: any, now: any, at: string) {
  for (const [mediaType, { schema }] of Object.entries<any>(before?.content ?? {})) {
    if (!now?.content?.[mediaType]) yield `${at}: ${mediaType} is gone`;
    else yield* schemaChanges(documents, direction, schema, now.content[mediaType].schema, at);
  }
}

/** Parameters and headers, as the properties of one object, so that the rules for a body hold for them too. */
function asObject(fields: any[]) {
  return {
    type: "object",
    properties: Object.fromEntries(fields.map(({ name, schema }) => [name, schema])),
    required: fields.filter(({ required }) => required).map(({ name }) => name),
  };
}

function parametersOf(document: any, operation: any) {
  const parameters = (operation.parameters ?? []).map((parameter: any) => resolve(document, parameter));
  return asObject(parameters.map((parameter: any) => ({ ...parameter, name: `${parameter.in}.${parameter.name}` })));
}

function headersOf(document: any, { headers = {} }: any) {
  return asObject(Object.entries(headers).map(([name, header]) => ({ ...resolve(document, header), name })));
}

/** Each entry of `security` is one way in, and an empty list asks for nothing. */
function* securityChanges(before: any, now: any, at: string) {
  const waysIn = ({ security }: any): Record<string, string[]>[] => (security?.length ? security : [{}]);
  for (const held of waysIn(before)) {
    const isEnough = (needed: Record<string, string[]>) =>
      Object.entries(needed).every(
        ([scheme, scopes]) => held[scheme] && scopes.every((s) => held[scheme]!.includes(s)),
      );
    if (!waysIn(now).some(isEnough)) yield `${at}: no longer admits ${JSON.stringify(held)}`;
  }
}

function* operationChanges(documents: Documents, isWebhook: boolean, before: any, now: any, at: string) {
  const { released, current } = documents;
  // In a webhook the gateway sends the request, so the request is what makes promises.
  const [sent, answered]: Direction[] = isWebhook ? ["reply", "request"] : ["request", "reply"];
  // Generated clients name their methods after it.
  if (before.operationId !== now.operationId) yield `${at}: the operationId was ${before.operationId}`;
  yield* securityChanges(before, now, at);
  yield* schemaChanges(documents, sent, parametersOf(released, before), parametersOf(current, now), `${at} parameters`);
  if (!isWebhook && now.requestBody?.required && !before.requestBody?.required) yield `${at} body: is now required`;
  yield* contentChanges(documents, sent, before.requestBody, now.requestBody, `${at} body`);
  for (const status of Object.keys(before.responses)) {
    const [old, reply] = [resolve(released, before.responses[status]), resolve(current, now.responses[status])];
    const where = `${at} ${status}`;
    if (!reply) yield `${where}: is gone`;
    else {
      yield* schemaChanges(
        documents,
        answered,
        headersOf(released, old),
        headersOf(current, reply),
        `${where} headers`,
      );
      yield* contentChanges(documents, answered, old, reply, where);
    }
  }
}

/** What the released OpenAPI document offered and the current one does not. Empty if it has only gained. */
export function openApiChanges(released: any, current: any): string[] {
  const documents = { released, current, compared: new Map() };
  const changes: string[] = [];
  for (const section of ["paths", "webhooks"])
    for (const [path, operations] of Object.entries<any>(released[section] ?? {}))
      for (const [method, before] of Object.entries(operations)) {
        const [now, at] = [current[section]?.[path]?.[method], `${method.toUpperCase()} ${path}`];
        if (!now) changes.push(`${at}: is gone`);
        else changes.push(...operationChanges(documents, section === "webhooks", before, now, at));
      }
  // The client exports these by name, in its `Schemas` type.
  for (const section of ["schemas", "securitySchemes"])
    for (const name of Object.keys(released.components[section]))
      if (!current.components[section][name]) changes.push(`components.${section}.${name}: is gone`);
  return changes;
}
