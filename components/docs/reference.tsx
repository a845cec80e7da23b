import type { ReactNode } from "react";
import type { OpenApiDocument } from "@/server/rest/openapi/types";
import { Conventions, Introduction, Scopes } from "./basics";
import { Errors } from "./errors";
import "./fields.css";
import { Objects } from "./objects";
import { chaptersOf } from "./outline";
import { RouteEntry } from "./route";
import { Section } from "./section";
import { Paragraphs } from "./text";
import { V1 } from "./v1";
import { Webhooks } from "./webhooks";

export function Reference({ document, v1Sunset }: { document: OpenApiDocument; v1Sunset: Date | null }): ReactNode {
  return (
    <div className="space-y-14">
      <Introduction baseUrl={document.servers[0]?.url ?? ""} />
      <Conventions document={document} />
      {chaptersOf(document).map(({ id, title, description, entries }) => (
        <Section key={id} id={id} title={title}>
          <Paragraphs>{description}</Paragraphs>
          {id === "authentication" && <Scopes />}
          {entries.map((entry) => (
            <RouteEntry key={entry.operation.operationId} entry={entry} document={document} />
          ))}
        </Section>
      ))}
      <Webhooks document={document} />
      <Errors document={document} />
      <Objects document={document} />
      <V1 sunset={v1Sunset} />
    </div>
  );
}
