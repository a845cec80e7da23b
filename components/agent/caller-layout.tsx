import type { ReactNode } from "react";
import type { Caller } from "@/server/backoffice/customers/callers";
import { formatPhone } from "../ui/phone";
import { Badge } from "../ui/badge";
import { Card } from "../ui/card";
import { cx } from "../ui/cx";

interface CallerLayoutProps {
  caller: Caller;
  /** Goes below the caller's details. */
  aside?: ReactNode;
  children: ReactNode;
}

/** Keeps the caller in view beside the work. On a narrow screen the work comes first. */
export function CallerLayout({ caller, aside, children }: CallerLayoutProps): ReactNode {
  const facts = [
    { label: "Phone", value: caller.phone && formatPhone(caller.phone) },
    { label: "Email", value: caller.email },
    { label: "ZIP code", value: caller.zip5 },
    ...caller.identifiers,
  ].filter(({ value }) => value);
  return (
    <div
      className={cx(
        "mx-auto grid items-start gap-5 md:grid-cols-[minmax(0,1fr)_18rem] print:block",
        aside ? "max-w-5xl lg:grid-cols-[minmax(0,1fr)_26rem]" : "max-w-4xl",
      )}
    >
      <div className="min-w-0">{children}</div>
      <div className={cx("min-w-0 space-y-5 print:hidden", !aside && "md:sticky md:top-2")}>
        <Card title={caller.name ?? "No name on file"} actions={caller.guest && <Badge>Guest</Badge>}>
          {facts.length === 0 && <p className="text-sm text-muted">No details on file.</p>}
          <dl className="space-y-2 text-sm">
            {facts.map(({ label, value }) => (
              <div key={label}>
                <dt className="text-muted">{label}</dt>
                <dd className="font-medium">{value}</dd>
              </div>
            ))}
          </dl>
        </Card>
        {aside}
      </div>
    </div>
  );
}
