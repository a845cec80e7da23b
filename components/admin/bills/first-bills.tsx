"use client";

import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useCanMoveMoney, useSession } from "../../staff/session";
import { Button, buttonClass } from "../../ui/button";
import { BillIcon } from "../../ui/icons";
import { EmptyState } from "../../ui/states";
import { NewBillDialog } from "./new-bill-dialog";

const STEPS = [
  [
    "Import",
    "Export the balances from your practice system, as CSV or Excel. You check the file before anything is saved.",
  ],
  ["Send", "Each patient gets a link by e-mail or text, or a printed statement. They pay all at once, or in parts."],
  ["Post", "Each day’s posting file lists what was paid, by your own references."],
];

/** Takes the list's place until there is a bill. */
export function FirstBills(): ReactNode {
  const [isAdding, setIsAdding] = useState(false);
  const { merchant } = useSession();
  const canAdd = useCanMoveMoney();
  if (!canAdd || !merchant)
    return (
      <EmptyState icon={<BillIcon />} title="No bills yet">
        {canAdd ? "Choose a merchant at the top to import or add its bills." : "A manager can import or add them."}
      </EmptyState>
    );
  const actions = (
    <>
      <Link href="/admin/bills/import" prefetch={false} className={buttonClass()}>
        Import a spreadsheet
      </Link>
      <Button variant="secondary" onClick={() => setIsAdding(true)}>
        Add one bill
      </Button>
    </>
  );
  return (
    <>
      <EmptyState icon={<BillIcon />} tone="info" heading="h2" title="Get paid from a spreadsheet" action={actions}>
        Bring in what your patients owe, and let them pay online. No code is needed.
      </EmptyState>
      <ol className="mx-auto grid max-w-3xl gap-5 border-t border-line pt-6 pb-4 md:grid-cols-3">
        {STEPS.map(([name, text], place) => (
          <li key={name}>
            <p className="font-semibold">
              {place + 1}. {name}
            </p>
            <p className="mt-1 text-muted">{text}</p>
          </li>
        ))}
      </ol>
      {isAdding && <NewBillDialog onClose={() => setIsAdding(false)} />}
    </>
  );
}
