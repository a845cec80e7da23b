import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { BrandMark } from "@/components/ui/brand-mark";
import { CheckIcon } from "@/components/ui/icons";

const ALLOCATIONS = [
  { brand: "visa", name: "HSA card •••• 0072", amount: "$120.00" },
  { brand: "visa", name: "Visa •••• 4242", amount: "$60.00" },
];

export function SplitPicture(): ReactNode {
  return (
    <figure
      aria-label="An example: one bill shared between two cards"
      className="rounded-3xl bg-linear-to-br from-[#0b6477] to-[#57bdb7] p-3 sm:p-9"
    >
      <div className="rounded-card bg-surface p-4 shadow-overlay sm:p-5">
        <div className="flex items-center justify-between gap-2 text-sm text-muted">
          Maple Street Pharmacy
          <Badge tone="success">
            <CheckIcon className="size-3.5" /> Paid
          </Badge>
        </div>
        <p className="mt-1 text-display">$180.00</p>
        <div className="mt-4 flex h-2 gap-1 *:rounded-full">
          <span className="w-2/3 bg-brand" />
          <span className="w-1/3 bg-[#8fe0d8]" />
        </div>
        <ul className="mt-2 divide-y divide-line text-sm">
          {ALLOCATIONS.map(({ brand, name, amount }) => (
            <li key={name} className="flex items-center gap-2.5 py-3 last:pb-0">
              <BrandMark brand={brand} className="w-9" />
              {name}
              <span className="ml-auto font-semibold tabular-nums">{amount}</span>
            </li>
          ))}
        </ul>
      </div>
    </figure>
  );
}
