import type { ReactNode } from "react";
import { buttonClass } from "../../ui/button";
import { DownloadIcon } from "../../ui/icons";
import { CopyButton } from "../copy-button";

export function BackupCodes({ codes }: { codes: string[] }): ReactNode {
  const text = `${codes.join("\n")}\n`;
  return (
    <div className="space-y-3">
      <div className="flex items-start rounded-control border border-line bg-canvas py-3 pr-2 pl-3">
        <ul aria-label="Backup codes" className="grid flex-1 grid-cols-2 gap-1 font-mono text-[0.8125rem]">
          {codes.map((code) => (
            <li key={code}>{code}</li>
          ))}
        </ul>
        <CopyButton text={text} label="backup codes" />
      </div>
      <a
        download="tandem-backup-codes.txt"
        href={`data:text/plain,${encodeURIComponent(text)}`}
        className={buttonClass({ variant: "secondary", size: "sm" })}
      >
        <DownloadIcon className="size-4" />
        Download
      </a>
    </div>
  );
}
