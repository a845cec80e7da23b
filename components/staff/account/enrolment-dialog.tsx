"use client";

import type { ReactNode } from "react";
import { encode } from "uqr";
import { TextField } from "../../ui/field";
import { ConfirmDialog } from "../confirm-dialog";
import { CopyBox } from "../secret-dialog";
import { useTRPCClient } from "../trpc";
import { textOf } from "../use-submit";

function QrCode({ text }: { text: string }): ReactNode {
  const { data, size } = encode(text, { ecc: "M", border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg viewBox={`0 0 ${size} ${size}`} shapeRendering="crispEdges" className="mx-auto size-48 bg-white">
      <title>QR code for your authenticator app</title>
      <path d={squares.join("")} fill="black" />
    </svg>
  );
}

export function EnrolmentDialog({
  totpUri,
  onDone,
  onClose,
}: {
  totpUri: string;
  onDone: () => void;
  onClose: () => void;
}): ReactNode {
  const { account } = useTRPCClient();
  const confirm = (data: FormData): Promise<void> =>
    account.confirmTwoStep.mutate({ code: textOf(data, "code") }).then(onDone);
  return (
    <ConfirmDialog
      title="Scan this with your authenticator app"
      confirmLabel="Turn on"
      onConfirm={confirm}
      onClose={onClose}
    >
      {(fields) => (
        <>
          <QrCode text={totpUri} />
          <CopyBox label="Key, if you can’t scan" value={new URL(totpUri).searchParams.get("secret") ?? ""} />
          <TextField
            label="Code"
            name="code"
            inputMode="numeric"
            autoComplete="one-time-code"
            hint="The six digits that the app now shows."
            error={fields.code}
          />
        </>
      )}
    </ConfirmDialog>
  );
}
