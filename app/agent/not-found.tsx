import Link from "next/link";
import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button";
import { SearchIcon } from "@/components/ui/icons";
import { EmptyState } from "@/components/ui/states";

export default function NotFound(): ReactNode {
  const action = (
    <Link href="/agent" className={buttonClass()}>
      Find a caller
    </Link>
  );
  return (
    <EmptyState heading="h1" icon={<SearchIcon />} title="Not found" action={action}>
      <p>There is no such caller or checkout, or it belongs to someone else.</p>
    </EmptyState>
  );
}
