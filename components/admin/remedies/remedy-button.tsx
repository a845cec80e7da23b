"use client";

import { type ComponentProps, type ReactNode, useState } from "react";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { errorMessage } from "../../staff/errors";
import { useToast } from "../../staff/toast";
import { Button } from "../../ui/button";

/** For a remedy that is safe to repeat, and so needs no confirming. */
export function RemedyButton({ run, children }: { run: () => Promise<void>; children: ReactNode }): ReactNode {
  const toast = useToast();
  const [busy, setBusy] = useState(false);
  async function press(): Promise<void> {
    setBusy(true);
    await run().catch((error: unknown) => toast(errorMessage(error), "danger"));
    setBusy(false);
  }
  return (
    <Button variant="secondary" size="sm" busy={busy} onClick={(event) => event.detail <= 1 && press()}>
      {children}
    </Button>
  );
}

export function ConfirmedRemedy({
  label,
  ...dialog
}: Omit<ComponentProps<typeof ConfirmDialog>, "onClose" | "confirmLabel"> & { label: string }): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <Button variant="secondary" size="sm" onClick={() => setIsOpen(true)}>
        {label}
      </Button>
      {isOpen && <ConfirmDialog {...dialog} confirmLabel={label} onClose={() => setIsOpen(false)} />}
    </>
  );
}
