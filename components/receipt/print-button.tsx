"use client";

import type { ReactNode } from "react";
import { Button } from "../ui/button";
import { PrinterIcon } from "../ui/icons";

export function PrintButton({ label }: { label: string }): ReactNode {
  return (
    <Button variant="secondary" onClick={() => window.print()}>
      <PrinterIcon />
      {label}
    </Button>
  );
}
