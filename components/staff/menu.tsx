"use client";

import { type ReactNode, useEffect, useId, useRef, useState } from "react";

export const MENU_ITEM =
  "flex min-h-9 w-full items-center rounded-md px-2.5 text-left text-sm font-normal whitespace-nowrap hover:bg-sunken";

interface MenuProps {
  label: string;
  trigger: ReactNode;
  triggerClass: string;
  children: ReactNode;
}

/** A button that shows a few links and buttons below it. Tab moves through them and Escape closes it. */
export function Menu({ label, trigger, triggerClass, children }: MenuProps): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const id = useId();
  useEffect(() => {
    if (!isOpen) return;
    const listening = new AbortController();
    const { signal } = listening;
    const within = (element: Element | null, event: Event): boolean =>
      event.composedPath().includes(element ?? new EventTarget());
    const closeToButton = (): void => {
      setIsOpen(false);
      button.current?.focus();
    };
    const closeIfOutside = (event: Event): void => {
      if (!within(panel.current, event) && !within(button.current, event)) setIsOpen(false);
    };
    addEventListener("pointerdown", closeIfOutside, { signal });
    addEventListener("focusin", closeIfOutside, { signal });
    addEventListener("keydown", (event) => event.key === "Escape" && closeToButton(), { signal });
    // Before the item acts, so that a dialog which it opens returns the focus to the button.
    panel.current?.addEventListener("click", closeToButton, { signal });
    return () => listening.abort();
  }, [isOpen]);
  return (
    <div className="relative">
      <button
        ref={button}
        type="button"
        aria-label={label}
        aria-expanded={isOpen}
        aria-controls={id}
        onClick={() => setIsOpen(!isOpen)}
        className={triggerClass}
      >
        {trigger}
      </button>
      <div
        ref={panel}
        id={id}
        hidden={!isOpen}
        className="absolute right-0 z-40 mt-1.5 max-w-[calc(100vw-2rem)] min-w-52 rounded-card border border-line bg-surface p-1.5 shadow-overlay"
      >
        {children}
      </div>
    </div>
  );
}
