"use client";

import type { ReactNode } from "react";
import { MANAGERS } from "@/server/staff/roles";
import { useHasRole } from "../../staff/session";

/** One thing that needs attention, with its remedies for those who may apply them. */
export function Item({
  title,
  remedies,
  children,
}: {
  title: ReactNode;
  remedies: ReactNode;
  children: ReactNode;
}): ReactNode {
  const canAct = useHasRole(MANAGERS);
  return (
    <li className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2 px-4 py-3 sm:px-5">
      <div className="min-w-0 flex-1 basis-72">
        <div className="font-medium">{title}</div>
        <div className="mt-0.5 text-muted">{children}</div>
      </div>
      {canAct && remedies && <div className="flex flex-wrap gap-2">{remedies}</div>}
    </li>
  );
}
