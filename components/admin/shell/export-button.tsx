"use client";

import type { ReactNode } from "react";
import type { ExportName } from "@/server/backoffice/exports/columns";
import { ALL_MERCHANTS } from "@/server/staff/policy";
import { useSession } from "../../staff/session";
import { ButtonLink } from "../../ui/button";
import { DownloadIcon } from "../../ui/icons";

/** It names the merchant that this tab shows, unless `filters` name another. */
export function useExportHref(file: ExportName | "statements", filters: object): string {
  const query = new URLSearchParams({ merchant: useSession().merchant?.id ?? ALL_MERCHANTS });
  for (const [name, value] of Object.entries(filters)) if (value) query.set(name, value);
  return `/api/export/${file}?${query}`;
}

/** A plain link, so that the browser streams the file to disk. */
export function ExportButton({
  list,
  filters,
  children = "Export CSV",
}: {
  list: ExportName;
  filters: Partial<Record<string, string>>;
  children?: ReactNode;
}): ReactNode {
  return (
    <ButtonLink variant="secondary" size="sm" href={useExportHref(list, filters)} download>
      <DownloadIcon className="size-4" />
      {children}
    </ButtonLink>
  );
}
