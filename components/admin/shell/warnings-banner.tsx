"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useTRPC } from "../../staff/trpc";
import { cx } from "../../ui/cx";
import { WarningIcon } from "../../ui/icons";
import { TONES } from "../../ui/tone";

const REFRESH_MS = 15_000;

/** Faults of the whole install, for admins. Each stays until it is mended, so none can be closed. */
export function WarningsBanner(): ReactNode {
  const { data = [] } = useQuery(useTRPC().attention.warnings.queryOptions(undefined, { refetchInterval: REFRESH_MS }));
  const here = usePathname();
  if (data.length === 0) return null;
  return (
    <section aria-label="Warnings" className={cx("border-b border-line", TONES.danger)}>
      <ul className="mx-auto max-w-360 space-y-2 px-4 py-3 sm:px-6 lg:px-8">
        {data.map(({ kind, title, advice, path }) => (
          <li key={kind} className="flex gap-2.5">
            <span className="flex h-lh items-center">
              <WarningIcon />
            </span>
            <p className="min-w-0 wrap-anywhere">
              <strong className="font-semibold">{title}.</strong> <span className="text-ink">{advice}</span>{" "}
              {path && path !== here && (
                <Link href={path} prefetch={false} className="link whitespace-nowrap">
                  See why
                </Link>
              )}
            </p>
          </li>
        ))}
      </ul>
    </section>
  );
}
