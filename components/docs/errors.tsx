import type { ReactNode } from "react";
import { type ProblemCode, PROBLEMS } from "@/server/platform/problems";
import { PROBLEM_CODES } from "@/server/rest/openapi/problems";
import type { OpenApiDocument } from "@/server/rest/openapi/types";
import { Badge } from "../ui/badge";
import { JsonBlock } from "./code-block";
import { entriesOf, problemCodesOf } from "./outline";
import { Address } from "./route";
import { TwoColumns, Section } from "./section";
import { Code, Paragraphs, type Term, Terms } from "./text";

const ABOUT = `Each error is a [Problem](#Problem-object), sent as \`application/problem+json\`. Its \`type\` is the address of a page with the cause and the remedy, and ends in one of the codes below. Tell errors apart by that code, since several share a \`title\`.

A bad request lists every bad field in \`errors\`. A decline or a conflict carries the payment, refund or set-up in \`data\`.

A 5xx says nothing of the outcome. Look the payment or refund up by its \`merchantTransactionId\` before you treat it as failed.

Only the token route differs: it refuses with \`{error, error_description}\`, as OAuth does.`;

function StatusBadge({ status }: { status: number }): ReactNode {
  return <Badge tone={status >= 500 ? "danger" : "warning"}>{status}</Badge>;
}

export function Errors({ document }: { document: OpenApiDocument }): ReactNode {
  const terms = PROBLEM_CODES.map((code): Term => [
    <span key={code} className="flex items-baseline gap-2">
      <StatusBadge status={PROBLEMS[code].status} />
      <a href={`/docs/errors/${code}`} className="link">
        {code}
      </a>
    </span>,
    `${PROBLEMS[code].cause}.`,
  ]);
  return (
    <Section id="errors" title="Errors">
      <TwoColumns
        aside={<JsonBlock title="A problem" value={document.components.examples["invalid-request"]?.value} />}
      >
        <Paragraphs>{ABOUT}</Paragraphs>
      </TwoColumns>
      <Terms terms={terms} />
    </Section>
  );
}

function Heading({ children }: { children: string }): ReactNode {
  return <h2 className="pt-4 text-xl font-semibold tracking-tight">{children}</h2>;
}

/** The page that a problem's `type` leads to. */
export function ErrorPage({ code, document }: { code: ProblemCode; document: OpenApiDocument }): ReactNode {
  const { status, title, cause, remedy } = PROBLEMS[code];
  const entries = entriesOf(document).filter(({ operation }) => problemCodesOf(operation).includes(code));
  return (
    <div className="max-w-3xl space-y-3">
      <a href="/docs#errors" className="link inline-block py-1 text-sm">
        All errors
      </a>
      <h1 className="text-display">{code}</h1>
      <p className="flex items-baseline gap-2">
        <StatusBadge status={status} /> <Code>{title}</Code>
      </p>
      <Heading>Cause</Heading>
      <Paragraphs>{`${cause}.`}</Paragraphs>
      <Heading>Remedy</Heading>
      <Paragraphs>{remedy}</Paragraphs>
      <div className="pt-3">
        <JsonBlock title="Example" value={document.components.examples[code]?.value} />
      </div>
      {entries.length > 0 && <Heading>Routes that can give it</Heading>}
      <ul>
        {entries.map(({ method, path, operation }) => (
          <li
            key={operation.operationId}
            className="flex flex-wrap items-baseline justify-between gap-x-6 gap-y-1 border-t border-line py-2.5"
          >
            <a href={`/docs#${operation.operationId}`} className="link text-sm leading-6">
              {operation.summary}
            </a>
            <Address method={method} path={path} />
          </li>
        ))}
      </ul>
    </div>
  );
}
