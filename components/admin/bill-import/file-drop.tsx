"use client";

import { type DragEvent, type ReactNode, useState } from "react";
import { MAX_FILE_MB } from "@/server/bills/import/limits";
import { BaseInput } from "../../ui/base-controls";
import { buttonClass } from "../../ui/button";
import { cx } from "../../ui/cx";

interface FileDropProps {
  file: File | undefined;
  disabled: boolean;
  onFile: (file: File) => void;
}

export function FileDrop({ file, disabled, onFile }: FileDropProps): ReactNode {
  const [isOver, setIsOver] = useState(false);
  function drag(event: DragEvent): void {
    event.preventDefault();
    setIsOver(event.type === "dragover");
    const dropped = event.type === "drop" ? event.dataTransfer.files[0] : undefined;
    if (dropped && !disabled) onFile(dropped);
  }
  return (
    <div
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
      className={cx(
        "flex flex-wrap items-center gap-x-6 gap-y-3 rounded-card border border-dashed px-4 sm:px-5",
        file ? "justify-between py-3" : "flex-col py-12 text-center",
        isOver ? "border-accent bg-accent-soft" : "border-edge bg-surface",
      )}
    >
      {file ? (
        <p className="min-w-0 font-semibold wrap-anywhere">{file.name}</p>
      ) : (
        <div>
          <p className="text-base font-semibold">Drop a CSV or Excel file here</p>
          <p className="mt-1 text-muted">
            One row for each bill, with at least its reference and its amount. Up to 100,000 rows and {MAX_FILE_MB} MB.
          </p>
        </div>
      )}
      <label
        className={buttonClass({
          variant: file ? "secondary" : "primary",
          className:
            "relative cursor-pointer outline-offset-2 outline-accent has-focus-visible:outline-2 has-disabled:opacity-50",
        })}
      >
        {file ? "Choose another file" : "Choose a file"}
        <BaseInput
          type="file"
          className="sr-only"
          disabled={disabled}
          onChange={({ target }) => {
            const chosen = target.files?.[0];
            // Otherwise the same file could not be chosen again after it has been corrected.
            target.value = "";
            if (chosen) onFile(chosen);
          }}
        />
      </label>
    </div>
  );
}
