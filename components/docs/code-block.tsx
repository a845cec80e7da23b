import type { ReactNode } from "react";
import { CopyCode } from "./copy-code";

/** A quoted string, unless it is a key of JSON. */
const STRING_VALUE = /("[^"\n]*":?)/;

export function CodeBlock({ title, children }: { title: string; children: string }): ReactNode {
  return (
    <figure className="rounded-card bg-ink text-sunken">
      <figcaption className="flex items-center justify-between gap-3 border-b border-white/10 py-1 pr-2 pl-4 text-xs font-medium">
        {title}
        <CopyCode />
      </figcaption>
      <pre className="p-4 font-mono text-[0.78rem] leading-5 whitespace-pre-wrap wrap-anywhere">
        <code>
          {children.split(STRING_VALUE).map((part, index) =>
            index % 2 === 1 && part.endsWith('"') ? (
              <span key={index} className="text-[#8fe0d8]">
                {part}
              </span>
            ) : (
              part
            ),
          )}
        </code>
      </pre>
    </figure>
  );
}

export function JsonBlock({ title, value }: { title: string; value: unknown }): ReactNode {
  return <CodeBlock title={title}>{JSON.stringify(value, null, 2)}</CodeBlock>;
}
