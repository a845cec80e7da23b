"use client";

import { createContext, type ReactNode, use, useCallback, useEffect, useState } from "react";
import { BaseButton } from "../ui/base-controls";
import { CloseIcon, InfoIcon, SuccessIcon, WarningIcon } from "../ui/icons";
import type { Tone } from "../ui/tone";

type ShowToast = (text: string, tone?: Tone) => void;

const SHOWN_MS = 6000;
const ICONS = { neutral: InfoIcon, info: InfoIcon, success: SuccessIcon, warning: WarningIcon, danger: WarningIcon };

const ToastContext = createContext<ShowToast>(() => undefined);

/** Says that something was done. A failure stays until it is dismissed or replaced. */
export function useToast(): ShowToast {
  return use(ToastContext);
}

export function Toasts({ children }: { children: ReactNode }): ReactNode {
  const [toast, setToast] = useState<{ text: string; tone: Tone } | null>(null);
  const show = useCallback<ShowToast>((text, tone = "success") => setToast({ text, tone }), []);
  useEffect(() => {
    if (!toast || toast.tone === "danger") return;
    const timer = setTimeout(() => setToast(null), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  const ToneIcon = ICONS[toast?.tone ?? "success"];
  return (
    <ToastContext value={show}>
      {children}
      <div aria-live="polite" className="pointer-events-none fixed inset-x-4 bottom-5 z-50 flex justify-center">
        {toast && (
          <div
            className={`pointer-events-auto flex max-w-lg items-center gap-2.5 rounded-card py-1.5 pr-1.5 pl-3.5 text-sm font-medium text-white shadow-overlay ${toast.tone === "danger" ? "bg-danger" : "bg-ink"}`}
          >
            <ToneIcon />
            <p className="min-w-0">{toast.text}</p>
            <BaseButton
              aria-label="Dismiss"
              onClick={() => setToast(null)}
              className="grid size-8 shrink-0 place-items-center rounded-control outline-white hover:bg-white/15"
            >
              <CloseIcon className="size-4" />
            </BaseButton>
          </div>
        )}
      </div>
    </ToastContext>
  );
}
