import type { ReactNode } from "react";
import type { OpenApiDocument } from "@/server/rest/openapi/types";
import { Fields, objectAnchor, TypeName } from "./fields";
import { objectNamesOf } from "./outline";
import { Section, Topic } from "./section";
import { Paragraphs } from "./text";

export function Objects({ document }: { document: OpenApiDocument }): ReactNode {
  const { schemas } = document.components;
  const names = objectNamesOf(document);
  return (
    <Section id="objects" title="Objects">
      <Paragraphs>What replies and webhooks hold.</Paragraphs>
      <ul className="flex flex-wrap gap-x-5 text-sm">
        {names.map((name) => (
          <li key={name}>
            <a href={`#${objectAnchor(name)}`} className="link inline-block py-1">
              {name}
            </a>
          </li>
        ))}
      </ul>
      {names.map((name) => {
        const props = { schema: schemas[name] ?? {}, schemas, side: "reply" } as const;
        return (
          <Topic key={name} id={objectAnchor(name)} title={name}>
            <Paragraphs>{props.schema.description}</Paragraphs>
            <div className="max-w-[44rem] leading-7">
              {props.schema.anyOf ? <TypeName {...props} /> : <Fields {...props} />}
            </div>
          </Topic>
        );
      })}
    </Section>
  );
}
