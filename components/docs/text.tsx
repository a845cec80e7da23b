import type { ReactNode } from "react";

const MARKED = /(`[^`]+`|\[[^\]]+\]\([^)]+\))/;

export function Code({ children }: { children: ReactNode }): ReactNode {
  return (
    <code className="rounded-sm bg-sunken px-1 py-px font-mono text-[0.875em] text-ink wrap-anywhere">{children}</code>
  );
}

/** The two pieces of Markdown that descriptions use: `code` and [links](to). */
export function Text({ children }: { children: string }): ReactNode {
  return children.split(MARKED).map((part, index) => {
    if (index % 2 === 0) return part;
    const [, label, href] = /^\[(.+)\]\((.+)\)$/.exec(part) ?? [];
    return href ? (
      <a key={index} href={href} className="link">
        {label}
      </a>
    ) : (
      <Code key={index}>{part.slice(1, -1)}</Code>
    );
  });
}

export function Paragraphs({ children = "" }: { children?: string }): ReactNode {
  return children
    .split("\n\n")
    .filter(Boolean)
    .map((paragraph) => (
      <p key={paragraph} className="max-w-[44rem] leading-7">
        <Text>{paragraph}</Text>
      </p>
    ));
}

export type Term = [name: ReactNode, meaning: string];

export function Terms({ terms }: { terms: Term[] }): ReactNode {
  return (
    <dl className="divide-y divide-line border-y border-line text-[0.9375rem] leading-6">
      {terms.map(([name, meaning]) => (
        <div key={meaning} className="grid gap-x-6 gap-y-1 py-3 md:grid-cols-[15rem_minmax(0,1fr)]">
          <dt className="font-semibold">{typeof name === "string" ? <Text>{name}</Text> : name}</dt>
          <dd>
            <Text>{meaning}</Text>
          </dd>
        </div>
      ))}
    </dl>
  );
}
