"use client";

import Link from "next/link";
import { type ReactNode, useState } from "react";
import { MANAGERS } from "@/server/staff/roles";
import { Menu, MENU_ITEM } from "../../staff/menu";
import { useCanMoveMoney, useHasRole, useSession } from "../../staff/session";
import { BaseButton } from "../../ui/base-controls";
import { Button, buttonClass } from "../../ui/button";
import { ChevronDownIcon, MailIcon, PlusIcon } from "../../ui/icons";
import { PostingFileDialog } from "../movements/posting-file";
import { ExportButton, useExportHref } from "../shell/export-button";
import type { BillFilters } from "./bill";
import { NewBillDialog } from "./new-bill-dialog";
import { PrintDialog } from "./print-dialog";
import { SendDialog } from "./send-dialog";

const SECONDARY = buttonClass({ variant: "secondary", size: "sm" });

export function ListActions({ filters }: { filters: BillFilters }): ReactNode {
  const [dialog, setDialog] = useState<"new" | "send" | "print" | "posting" | null>(null);
  const [{ merchant }, isManager, canAct] = [useSession(), useHasRole(MANAGERS), useCanMoveMoney()];
  const exported = filters as Record<string, string>;
  const exportHref = useExportHref("bills", exported);
  const onClose = (): void => setDialog(null);
  if (!merchant)
    return (
      <>
        <p className="text-muted">Choose a merchant at the top to add, send or print bills.</p>
        <ExportButton list="bills" filters={exported} />
      </>
    );
  const more = (
    <>
      Download
      <ChevronDownIcon className="size-4" />
    </>
  );
  return (
    <>
      <Menu label="Download" trigger={more} triggerClass={SECONDARY}>
        {isManager && (
          <BaseButton className={MENU_ITEM} onClick={() => setDialog("print")}>
            Statements to print
          </BaseButton>
        )}
        <BaseButton className={MENU_ITEM} onClick={() => setDialog("posting")}>
          Posting file
        </BaseButton>
        <a className={MENU_ITEM} href={exportHref} download>
          This list as CSV
        </a>
      </Menu>
      {canAct && (
        <>
          <Link href="/admin/bills/import" prefetch={false} className={SECONDARY}>
            Import
          </Link>
          <Button variant="secondary" size="sm" onClick={() => setDialog("new")}>
            <PlusIcon className="size-4" />
            New bill
          </Button>
          <Button size="sm" className="max-sm:grow" onClick={() => setDialog("send")}>
            <MailIcon className="size-4" />
            Send open bills
          </Button>
        </>
      )}
      {dialog === "new" && <NewBillDialog onClose={onClose} />}
      {dialog === "send" && <SendDialog onClose={onClose} />}
      {dialog === "print" && <PrintDialog filters={filters} onClose={onClose} />}
      {dialog === "posting" && <PostingFileDialog onClose={onClose} />}
    </>
  );
}
