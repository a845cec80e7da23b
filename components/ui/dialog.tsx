"use client";

import { type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { BaseButton } from "./base-controls";
import { CloseIcon } from "./icons";

interface DialogProps {
  title: ReactNode;
  onClose: () => void;
  closeLabel?: string;
  wide?: boolean;
  children: ReactNode;
}

/** A modal that is open while it is rendered. The browser traps focus in it and gives it back. */
export function Dialog({ title, onClose, closeLabel = "Close", wide, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  // A layout effect closes it while it is still in the page, which is what returns the focus.
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      onCancel={(event) => {
        event.preventDefault();
        onClose();
      }}
      className={`m-auto w-[calc(100%-2rem)] rounded-card bg-surface p-5 text-left whitespace-normal text-ink shadow-overlay backdrop:bg-ink/45 sm:p-6 ${wide ? "max-w-2xl" : "max-w-md"}`}
    >
      <h2 id={titleId} className="mb-3 pr-9 text-lg font-semibold">
        {title}
      </h2>
      {children}
      <BaseButton
        aria-label={closeLabel}
        onClick={onClose}
        className="absolute top-3.5 right-3.5 grid size-10 place-items-center rounded-control text-muted hover:bg-sunken"
      >
        <CloseIcon />
      </BaseButton>
    </dialog>
  );
}

/** The buttons at the foot of a dialog, the main one last. */
export function DialogActions({ children }: { children: ReactNode }): ReactNode {
  return <div className="mt-5 flex flex-col-reverse gap-2 sm:flex-row sm:justify-end">{children}</div>;
}
