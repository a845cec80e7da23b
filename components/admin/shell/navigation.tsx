"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { ADMINS, MANAGERS, READERS, type Roles } from "@/server/staff/roles";
import { useSession } from "../../staff/session";
import { timeZoneName } from "../../staff/time";
import { cx } from "../../ui/cx";
import {
  BankIcon,
  BillIcon,
  CardIcon,
  Icon,
  type IconProps,
  RefreshIcon,
  ShieldIcon,
  SuccessIcon,
  UserIcon,
  WarningIcon,
} from "../../ui/icons";

interface Page {
  href: string;
  label: string;
  icon: (props: IconProps) => ReactNode;
}

const drawn =
  (path: string): Page["icon"] =>
  (props) => <Icon {...props} path={path} />;

const SECTIONS: { title?: string; roles: Roles; pages: Page[] }[] = [
  {
    roles: READERS,
    pages: [
      { href: "/admin", label: "Overview", icon: drawn("M4 4v16h16M8 15l3.5-4.5 3 2.5L19 7") },
      {
        href: "/admin/close",
        label: "Close the day",
        icon: drawn("M4.5 6h15v14h-15V6ZM8 3.5V7m8-3.5V7m-7 6.5 2.2 2.2L15.5 11"),
      },
      { href: "/admin/bills", label: "Bills", icon: BillIcon },
      { href: "/admin/payments", label: "Payments", icon: CardIcon },
      {
        href: "/admin/refunds",
        label: "Refunds",
        icon: drawn("M9 5 4.5 9.5 9 14M4.5 9.5H15a4.75 4.75 0 0 1 0 9.5h-4"),
      },
      { href: "/admin/disputes", label: "Disputes", icon: drawn("M5.5 21V4H18l-2.5 4.5L18 13H5.5") },
      { href: "/admin/payouts", label: "Payouts", icon: BankIcon },
      { href: "/admin/accounting", label: "Accounting", icon: drawn("M5 4h14v16H5V4Zm4 0v16m3.5-11H16m-3.5 4H16") },
      { href: "/admin/customers", label: "Customers", icon: UserIcon },
    ],
  },
  {
    title: "Operations",
    roles: READERS,
    pages: [
      { href: "/admin/attention", label: "Needs attention", icon: WarningIcon },
      {
        href: "/admin/webhooks",
        label: "Webhooks",
        icon: drawn("M20.5 3.5 3.5 10l7 3.5 3.5 7 6.5-17ZM10.5 13.5 15 9"),
      },
      { href: "/admin/reconciliation", label: "Reconciliation", icon: RefreshIcon },
    ],
  },
  {
    title: "Settings",
    roles: MANAGERS,
    pages: [
      {
        href: "/admin/merchants",
        label: "Merchants",
        icon: drawn("M3.5 10 5 4.5h14l1.5 5.5h-17ZM5 10v10h14V10m-9 10v-5.5h4V20"),
      },
      {
        href: "/admin/staff",
        label: "Staff",
        icon: drawn(
          "M6 8.5a3 3 0 1 0 6 0 3 3 0 0 0-6 0ZM3 19a6 6 0 0 1 12 0m.5-13.3a3 3 0 0 1 0 5.6M18 14a6 6 0 0 1 3 5",
        ),
      },
      { href: "/admin/audit", label: "Audit log", icon: ShieldIcon },
    ],
  },
  {
    title: "This install",
    roles: ADMINS,
    pages: [{ href: "/admin/doctor", label: "Set-up checks", icon: SuccessIcon }],
  },
];

export function Navigation({ onNavigate }: { onNavigate?: () => void }): ReactNode {
  const { staff, timeZone } = useSession();
  const path = usePathname();
  const isCurrent = (href: string): boolean => path === href || (href !== "/admin" && path.startsWith(`${href}/`));
  return (
    <nav aria-label="Dashboard" className="flex flex-1 flex-col gap-5 text-sm">
      {SECTIONS.filter(({ roles }) => roles.includes(staff.role)).map(({ title, pages }) => (
        <div key={title ?? ""}>
          {title && <p className="mb-1 px-2.5 text-xs font-semibold text-muted">{title}</p>}
          <ul className="space-y-0.5">
            {pages.map(({ href, label, icon: PageIcon }) => (
              <li key={href}>
                <Link
                  href={href}
                  prefetch={false}
                  onClick={onNavigate}
                  aria-current={isCurrent(href) ? "page" : undefined}
                  className={cx(
                    "flex min-h-10 items-center gap-2.5 rounded-control px-2.5 lg:min-h-8",
                    isCurrent(href) ? "bg-accent/10 font-semibold text-accent" : "hover:bg-sunken",
                  )}
                >
                  <PageIcon className={cx("size-4.5", !isCurrent(href) && "text-muted")} />
                  {label}
                </Link>
              </li>
            ))}
          </ul>
        </div>
      ))}
      <p className="mt-auto px-2.5 text-xs text-muted">Times are in {timeZoneName(timeZone)}</p>
    </nav>
  );
}
