import Link from "next/link";
import type { ReactNode } from "react";
import { asLastSeen } from "../../staff/last-query";
import { ArrowLeftIcon } from "../../ui/icons";

interface PageHeaderProps {
  title: ReactNode;
  description?: ReactNode;
  badge?: ReactNode;
  actions?: ReactNode;
  back?: { href: string; label: string };
}

export function PageHeader({ title, description, badge, actions, back }: PageHeaderProps): ReactNode {
  return (
    <div className="mb-5">
      {back && (
        <Link
          href={asLastSeen(back.href)}
          className="mb-1 inline-flex min-h-6 items-center gap-1 rounded-xs font-medium text-accent hover:underline"
        >
          <ArrowLeftIcon className="size-4" />
          {back.label}
        </Link>
      )}
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
        <div className="min-w-0 flex-1 basis-64">
          <div className="flex min-h-8 flex-wrap items-center gap-x-3 gap-y-1">
            <h1 className="min-w-0 text-title">{title}</h1>
            {badge}
          </div>
          {description && <div className="mt-0.5 text-muted">{description}</div>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2 print:hidden">{actions}</div>}
      </div>
    </div>
  );
}
