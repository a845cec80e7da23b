"use client";

import { type ReactNode, useEffect, useId, useRef } from "react";
import { BaseButton } from "../ui/base-controls";

export const MENU_ITEM =
  "flex min-h-9 w-full items-center rounded-md px-2.5 text-left text-sm font-normal whitespace-nowrap hover:bg-sunken";

const GAP_PX = 6;

interface MenuProps {
  label: string;
  trigger: ReactNode;
  triggerClass: string;
  children: ReactNode;
}

/** Under the button's right edge, or above it if the window ends too soon. */
function place(panel: HTMLElement, button: HTMLElement): void {
  const { top, bottom, right } = button.getBoundingClientRect();
  const height = panel.offsetHeight + GAP_PX;
  const isAbove = bottom + height > innerHeight && top > height;
  panel.style.top = `${scrollY + (isAbove ? top - height : bottom + GAP_PX)}px`;
  panel.style.left = `${scrollX + Math.max(GAP_PX, right - panel.offsetWidth)}px`;
}

/** A button that shows a few links and buttons. As a popover, no table clips it, and Escape or a click elsewhere closes it. */
export function Menu({ label, trigger, triggerClass, children }: MenuProps): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const id = useId();
  useEffect(() => {
    const [menu, opener] = [panel.current, button.current];
    if (!menu || !opener) return;
    const listening = new AbortController();
    const { signal } = listening;
    menu.addEventListener("beforetoggle", () => requestAnimationFrame(() => place(menu, opener)), { signal });
    // The menu closes before its item acts, so that a dialog opened by the item returns the focus to the menu's button.
    menu.addEventListener("click", () => menu.hidePopover(), { signal });
    menu.addEventListener(
      "focusout",
      ({ relatedTarget: next }) =>
        next instanceof Node && next !== opener && !menu.contains(next) && menu.hidePopover(),
      { signal },
    );
    return () => listening.abort();
  }, []);
  return (
    <>
      <BaseButton ref={button} aria-label={label} popoverTarget={id} className={triggerClass}>
        {trigger}
      </BaseButton>
      <div
        ref={panel}
        id={id}
        popover="auto"
        className="absolute inset-auto w-max max-w-[calc(100vw-1rem)] min-w-52 rounded-card border border-line bg-surface p-1.5 text-ink shadow-overlay"
      >
        {children}
      </div>
    </>
  );
}
