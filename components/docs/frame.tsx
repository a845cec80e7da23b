import type { ReactNode } from "react";
import type { OpenApiDocument } from "@/server/rest/openapi/types";
import { TandemLogo } from "../ui/logo";
import { chaptersOf } from "./outline";

interface Heading {
  id: string;
  title: string;
  below?: Heading[];
}

function headingsOf(document: OpenApiDocument): Heading[] {
  const chapters = chaptersOf(document).map(({ id, title, entries }) => ({
    id,
    title,
    below:
      entries.length > 1
        ? entries.map(({ operation }) => ({ id: operation.operationId, title: operation.summary }))
        : [],
  }));
  return [
    { id: "conventions", title: "Conventions" },
    ...chapters,
    { id: "webhooks", title: "Webhooks" },
    { id: "errors", title: "Errors" },
    { id: "objects", title: "Objects" },
    { id: "v1", title: "Version 1" },
  ];
}

/** A chapter's routes are folded away, so that every chapter is in view at once. */
function Contents({ headings }: { headings: Heading[] }): ReactNode {
  const row = "block rounded-md px-2 py-1.5 hover:bg-sunken";
  return (
    <ul className="text-sm font-medium">
      {headings.map(({ id, title, below = [] }) => (
        <li key={id}>
          {below.length === 0 ? (
            <a href={`/docs#${id}`} className={row}>
              {title}
            </a>
          ) : (
            <details className="group/chapter">
              <summary
                className={`${row} flex list-none items-center justify-between [&::-webkit-details-marker]:hidden`}
              >
                {title}
                <span
                  aria-hidden
                  className="mr-1 size-1.5 -rotate-45 border-r-2 border-b-2 border-edge group-open/chapter:rotate-45"
                />
              </summary>
              <ul className="mb-1 ml-2 border-l border-line pl-1.5 font-normal text-muted">
                {below.map((route) => (
                  <li key={route.id}>
                    <a href={`/docs#${route.id}`} className={row}>
                      {route.title}
                    </a>
                  </li>
                ))}
              </ul>
            </details>
          )}
        </li>
      ))}
    </ul>
  );
}

export function DocsFrame({ document, children }: { document: OpenApiDocument; children: ReactNode }): ReactNode {
  const contents = <Contents headings={headingsOf(document)} />;
  return (
    <div className="mx-auto grid max-w-[90rem] grid-cols-1 lg:grid-cols-[15rem_minmax(0,1fr)]">
      <header className="space-y-3 border-line p-4 max-lg:border-b lg:sticky lg:top-0 lg:h-dvh lg:overflow-y-auto lg:border-r lg:py-6">
        <a href="#content" className="link sr-only focus:not-sr-only focus:block">
          Skip to the content
        </a>
        <div className="flex items-center justify-between gap-3 lg:px-2">
          <a href="/" className="flex min-h-10 items-center rounded-control">
            <TandemLogo />
          </a>
          <a href="/v2/openapi.json" className="link py-1 text-sm">
            OpenAPI
          </a>
        </div>
        <nav aria-label="Contents">
          <details className="rounded-control border border-line px-2 lg:hidden">
            <summary className="rounded-xs px-1 py-2 font-medium">Contents</summary>
            {contents}
          </details>
          <div className="max-lg:hidden">{contents}</div>
        </nav>
      </header>
      <main id="content" className="px-4 pt-8 pb-24 sm:px-8 lg:px-10">
        {children}
      </main>
    </div>
  );
}
