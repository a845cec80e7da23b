import { Fragment, type ReactNode } from "react";
import type { JsonSchema, OpenApiDocument, Operation } from "@/server/rest/openapi/types";
import { Badge } from "../ui/badge";
import type { Tone } from "../ui/tone";
import { CodeBlock, JsonBlock } from "./code-block";
import { curlFor, firstExampleOf } from "./curl";
import { replyExcerpt } from "./excerpts";
import { Fields, TypeName } from "./fields";
import { type Endpoint, type Entry, problemCodesOf, resultsOf, scopesOf } from "./outline";
import { TwoColumns, Part, Topic } from "./section";
import type { Schemas } from "./json-schema";
import { Code, Paragraphs, Text } from "./text";

const METHOD_TONES: Record<string, Tone> = { GET: "info", POST: "success", PATCH: "warning", DELETE: "danger" };

/** Nearly every route can give these, so they are listed once, under Errors. */
const USUAL_PROBLEMS = new Set(
  "invalid-request unreadable-body body-too-large unauthorized forbidden merchant-not-found rate-limited internal unavailable recovery-pending".split(
    " ",
  ),
);

interface OperationProps {
  operation: Operation;
  schemas: Schemas;
}

export function Address({ method, path }: Pick<Endpoint, "method" | "path">): ReactNode {
  return (
    <span className="flex items-baseline gap-2">
      <Badge tone={METHOD_TONES[method]}>{method}</Badge>
      <code className="min-w-0 text-sm wrap-anywhere">
        {path.split(/(?=\/)/).map((segment) => (
          <Fragment key={segment}>
            <wbr />
            {segment}
          </Fragment>
        ))}
      </code>
    </span>
  );
}

function Query({ operation, schemas }: OperationProps): ReactNode {
  const query = operation.parameters.flatMap((each) => ("in" in each && each.in === "query" ? each : []));
  if (query.length === 0) return null;
  const properties = Object.fromEntries(
    query.map(({ name, schema, description }) => [name, { ...schema, description }]),
  );
  const required = query.filter((each) => each.required).map(({ name }) => name);
  return (
    <Part title="Query">
      <Fields schema={{ properties, required }} schemas={schemas} side="request" />
    </Part>
  );
}

function Body({ operation, schemas }: OperationProps): ReactNode {
  const [content] = Object.values(operation.requestBody?.content ?? {});
  if (!content || content.schema.type === "string") return null;
  // Where one path takes a different body for each scope, the bodies are listed in the order of the scopes.
  const bodies: JsonSchema[] = content.schema.anyOf ?? [content.schema];
  return bodies.map((schema, index) => (
    <Part key={index} title={bodies.length > 1 ? `Body, with the ${scopesOf(operation)[index]} scope` : "Body"}>
      <Fields schema={schema} schemas={schemas} side="request" />
    </Part>
  ));
}

function Outcomes({ operation, schemas }: OperationProps): ReactNode {
  const { 200: ok, 202: accepted } = operation.responses;
  const problems = problemCodesOf(operation).filter((code) => !USUAL_PROBLEMS.has(code));
  return (
    <Part title="Answers">
      <p className="text-sm leading-6">
        {ok ? "200" : "202"} with{" "}
        {resultsOf(operation, schemas).map(({ isPage, data }, index) => (
          <Fragment key={index}>
            {index > 0 && ", or one "}
            {isPage && "a page of "}
            <TypeName schema={data} schemas={schemas} side="reply" />
          </Fragment>
        ))}
        .{ok && accepted && " The status is 202 while it is in progress."}
      </p>
      {problems.length > 0 && (
        <p className="text-sm leading-7">
          <Text>{`Besides the [usual errors](#errors): ${problems.map((code) => `[${code}](/docs/errors/${code})`).join(", ")}.`}</Text>
        </p>
      )}
    </Part>
  );
}

export function RouteEntry({ entry, document }: { entry: Entry; document: OpenApiDocument }): ReactNode {
  const { operation, aliases } = entry;
  const props = { operation, schemas: document.components.schemas };
  const baseUrl = document.servers[0]?.url ?? "";
  const scopes = scopesOf(operation);
  const excerpt = replyExcerpt(baseUrl, operation.operationId);
  const examples = (
    <>
      <CodeBlock title={firstExampleOf(entry)?.summary ?? "Request"}>{curlFor(baseUrl, entry)}</CodeBlock>
      {excerpt && <JsonBlock title="Reply, shortened" value={excerpt} />}
    </>
  );
  return (
    <Topic id={operation.operationId} title={operation.summary}>
      <TwoColumns aside={examples}>
        <div className="space-y-2 rounded-control border border-line bg-canvas px-3 py-2.5">
          {[entry, ...aliases].map(({ method, path }) => (
            <Address key={method + path} method={method} path={path} />
          ))}
          <p className="text-sm text-muted">
            {scopes.length === 0 ? "Needs no token" : "Scope: "}
            {scopes.map((scope, index) => (
              <Fragment key={scope}>
                {index > 0 && " or "}
                <Code>{scope}</Code>
              </Fragment>
            ))}
          </p>
        </div>
        <Paragraphs>{operation.description}</Paragraphs>
        <Query {...props} />
        <Body {...props} />
        <Outcomes {...props} />
      </TwoColumns>
    </Topic>
  );
}
