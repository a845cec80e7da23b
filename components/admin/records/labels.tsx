import Link from "next/link";
import type { ReactNode } from "react";
import type { MethodLabel, Person } from "@/server/backoffice/lists/customer-and-method";
import { BrandMark } from "../../ui/brand-mark";
import { brandName } from "../../ui/card-brands";
import { Muted } from "../shell/form-parts";

const kindOf = ({ brand }: MethodLabel): string => (brand === "bank" ? "Bank account" : brandName(brand));

export function methodName(method: MethodLabel): string {
  return `${kindOf(method)} ${method.last4}`;
}

/** A payment method's logo and last four digits. Unless `named`, only screen readers get the brand's name. */
export function Method({ method, named }: { method: MethodLabel; named?: boolean }): ReactNode {
  return (
    <span className="inline-flex items-center gap-1.5 align-middle whitespace-nowrap" title={methodName(method)}>
      <BrandMark brand={method.brand} className={named ? "w-8" : "w-6.5"} />
      <span className="tabular-nums">
        <span className={named ? undefined : "sr-only"}>{kindOf(method)} </span>
        {method.last4}
      </span>
    </span>
  );
}

const MAX_METHODS = 3;

export function Methods({ methods }: { methods: (MethodLabel | null)[] }): ReactNode {
  const known = methods.filter((method) => method !== null);
  if (known.length === 0) return <Muted>None</Muted>;
  return (
    <span className="flex items-center gap-x-3 gap-y-1 max-xl:flex-wrap">
      {known.slice(0, MAX_METHODS).map((method, index) => (
        <Method key={index} method={method} />
      ))}
      {known.length > MAX_METHODS && <Muted>+{known.length - MAX_METHODS}</Muted>}
    </span>
  );
}

export function personName(person: Pick<Person, "name" | "email"> | null, onCard?: string | null): string {
  return person?.name ?? onCard ?? person?.email ?? "Unnamed customer";
}

/** Keeps a right-to-left name from reordering the text around it. */
export function PersonName({ person, onCard }: { person: Person | null; onCard?: string | null }): ReactNode {
  const name = personName(person, onCard);
  return (
    <bdi title={name} className={(person?.name ?? onCard ?? person?.email) ? undefined : "text-muted"}>
      {name}
    </bdi>
  );
}

export function RecordLink({
  to,
  id,
  children,
}: {
  to: "payments" | "refunds" | "disputes" | "customers" | "webhooks" | "bills";
  id: string;
  children: ReactNode;
}): ReactNode {
  return (
    <Link href={`/admin/${to}/${id}`} prefetch={false} className="link wrap-anywhere">
      {children}
    </Link>
  );
}

export function CustomerLink({ person, onCard }: { person: Person; onCard?: string | null }): ReactNode {
  return (
    <RecordLink to="customers" id={person.id}>
      <bdi>{personName(person, onCard)}</bdi>
    </RecordLink>
  );
}

export function pluralize(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}
