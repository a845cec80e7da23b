"use client";

import type { ReactNode } from "react";
import { Alert } from "../ui/alert";
import { Button } from "../ui/button";
import { Dialog, DialogActions } from "../ui/dialog";
import { CopyButton } from "./copy-button";

/** A labelled value to copy, such as a secret or a command. */
export function CopyBox({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <figure aria-label={label}>
      <figcaption className="mb-1.5 font-medium">{label}</figcaption>
      <div className="flex items-start gap-2 rounded-control border border-line bg-canvas py-2.5 pr-2 pl-3">
        <code className="min-w-0 flex-1 text-[0.8125rem] break-all whitespace-pre-wrap">{value}</code>
        <CopyButton text={value} label={label.replace(/^.(?![A-Z])/, (first) => first.toLowerCase())} />
      </div>
    </figure>
  );
}

interface SecretDialogProps {
  title: string;
  warning: string;
  onClose: () => void;
  children: ReactNode;
}

/** Shows what the server will not give again. */
export function SecretDialog({ title, warning, onClose, children }: SecretDialogProps): ReactNode {
  return (
    <Dialog wide title={title} onClose={onClose}>
      <div className="space-y-4 text-sm">
        <Alert tone="warning">{warning}</Alert>
        {children}
      </div>
      <DialogActions>
        {/* The second click of a double click on the dialog before must not close this one unread. */}
        <Button onClick={(event) => event.detail < 2 && onClose()}>Done</Button>
      </DialogActions>
    </Dialog>
  );
}
