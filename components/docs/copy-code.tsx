"use client";

import { type MouseEvent, type ReactNode } from "react";
import { BaseButton } from "../ui/base-controls";
import { useBriefState } from "../ui/use-brief-state";

/** Copies the code of the figure that it is in. Where the browser forbids that, it selects the code. */
export function CopyCode(): ReactNode {
  const [done, setDone] = useBriefState<string>();

  async function copy({ currentTarget }: MouseEvent): Promise<void> {
    const code = currentTarget.closest("figure")?.querySelector("code");
    if (!code) return;
    try {
      await navigator.clipboard.writeText(code.textContent);
      setDone("Copied");
    } catch {
      getSelection()?.selectAllChildren(code);
      setDone("Selected");
    }
  }

  return (
    <BaseButton
      onClick={copy}
      aria-live="polite"
      className="shrink-0 rounded-md px-2 py-1.5 hover:bg-white/10 focus-visible:outline-white"
    >
      {done ?? "Copy"}
    </BaseButton>
  );
}
