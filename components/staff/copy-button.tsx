"use client";

import { type ReactNode } from "react";
import { BaseButton } from "../ui/base-controls";
import { CheckIcon, CopyIcon } from "../ui/icons";
import { useBriefState } from "../ui/use-brief-state";
import { useToast } from "./toast";

/** `label` names what is copied, such as "payment id". */
export function CopyButton({ text, label }: { text: string; label: string }): ReactNode {
  const toast = useToast();
  const [isCopied, setIsCopied] = useBriefState<true>();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setIsCopied(true);
    } catch {
      toast("The browser did not allow copying. Select the text and copy it by hand.", "danger");
    }
  }

  return (
    <BaseButton
      onClick={copy}
      aria-label={`Copy ${label}`}
      title={`Copy ${label}`}
      className="relative -my-0.5 inline-grid size-6 shrink-0 place-items-center rounded-md align-middle text-muted hover:bg-sunken hover:text-ink"
    >
      {isCopied ? <CheckIcon className="size-4 text-success" /> : <CopyIcon className="size-4" />}
      <span aria-live="polite" className="sr-only">
        {isCopied && "Copied"}
      </span>
    </BaseButton>
  );
}

export function CopyableId({ value, label = "id" }: { value: string; label?: string }): ReactNode {
  return (
    <span className="inline-flex max-w-full items-center gap-1">
      <code className="min-w-0 text-xs break-all sm:text-[0.8125rem]">{value}</code>
      <CopyButton text={value} label={label} />
    </span>
  );
}
