"use client";

import type { ReactNode } from "react";
import { Alert } from "../ui/alert";
import { Button } from "../ui/button";
import { Dialog, DialogActions } from "../ui/dialog";
import type { FieldErrors } from "./errors";
import { useSubmit } from "./use-submit";

interface ConfirmDialogProps {
  title: ReactNode;
  confirmLabel: ReactNode;
  cancelLabel?: string;
  danger?: boolean;
  wide?: boolean;
  /** The dialog closes when this is done, and stays open if it throws or gives `false`. */
  onConfirm: (data: FormData) => unknown;
  onClose: () => void;
  children: ReactNode | ((fields: FieldErrors) => ReactNode);
}

export function ConfirmDialog(props: ConfirmDialogProps): ReactNode {
  const { title, confirmLabel, cancelLabel = "Cancel", danger, wide, onConfirm, onClose, children } = props;
  const { onSubmit, busy, fields, failure } = useSubmit(async (data) => {
    if ((await onConfirm(data)) !== false) onClose();
  });
  const close = (): void => (busy ? undefined : onClose());
  return (
    <Dialog title={title} onClose={close} wide={wide}>
      <form noValidate onSubmit={onSubmit} className="text-sm font-normal">
        <div className="space-y-4">
          {typeof children === "function" ? children(fields) : children}
          {failure && <Alert tone="danger">{failure}</Alert>}
        </div>
        <DialogActions>
          <Button variant="secondary" onClick={close}>
            {cancelLabel}
          </Button>
          {/* If the server refuses quickly, the second click of a double click would submit the form again. */}
          <Button
            type="submit"
            variant={danger ? "danger" : "primary"}
            busy={busy}
            onClick={(event) => event.detail > 1 && event.preventDefault()}
          >
            {confirmLabel}
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
