"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { ADMINS } from "@/server/staff/roles";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { QueryView } from "../../staff/query-view";
import { CopyBox } from "../../staff/secret-dialog";
import { useHasRole, useSession } from "../../staff/session";
import { Time } from "../../staff/time";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { Button } from "../../ui/button";
import { Dialog, DialogActions } from "../../ui/dialog";

type Key = Outputs["endpoints"]["keys"][number];

const LABELS = { PREVIOUS: "Previous key", SIGNING: "Current key", NEXT: "Next key" };

const CHANGES = {
  rotateKey: {
    title: "Rotate the key?",
    label: "Rotate key",
    effect:
      "A new key is published now, and signs for every merchant from seven days on. Tell those who have copied the PEM to add the new one by then.",
  },
  retireOldKeys: {
    title: "Retire the older keys now?",
    label: "Retire older keys",
    effect:
      "The newest key signs for every merchant at once, and no other is published. A receiver that lacks it will reject webhooks, which are retried for three days.",
  },
};

function PublicKey({ publicKey, id, state, signsFrom, signsUntil }: Key): ReactNode {
  return (
    <div>
      <CopyBox label={LABELS[state]} value={publicKey.trim()} />
      <p className="mt-1.5 text-muted wrap-anywhere">
        {state === "PREVIOUS" ? "Signed" : "Signs"} {signsUntil ? "until" : "from"}{" "}
        <Time value={signsUntil ?? signsFrom} />. Its <code>kid</code> is {id}.
      </p>
    </div>
  );
}

function ChangeDialog({ change, onClose }: { change: keyof typeof CHANGES; onClose: () => void }): ReactNode {
  const mutation = useMutation(useTRPC().endpoints[change].mutationOptions());
  const { title, label, effect } = CHANGES[change];
  return (
    <ConfirmDialog
      danger={change === "retireOldKeys"}
      title={title}
      confirmLabel={label}
      onConfirm={() => mutation.mutateAsync()}
      onClose={onClose}
    >
      <p>{effect}</p>
    </ConfirmDialog>
  );
}

export function PublicKeysDialog({ onClose }: { onClose: () => void }): ReactNode {
  const query = useQuery(useTRPC().endpoints.keys.queryOptions());
  const { baseUrl } = useSession();
  const isAdmin = useHasRole(ADMINS);
  const [change, setChange] = useState<keyof typeof CHANGES | null>(null);
  if (change) return <ChangeDialog change={change} onClose={() => setChange(null)} />;

  const keys = query.data ?? [];
  const offer = (offered: keyof typeof CHANGES): ReactNode =>
    isAdmin && (
      <Button variant="secondary" onClick={() => setChange(offered)}>
        {CHANGES[offered].label}
      </Button>
    );
  return (
    <Dialog wide title="Public keys" onClose={onClose}>
      <div className="space-y-4 text-sm">
        <p>
          These verify Tandem’s JWT. A receiver that reads them from this address follows each rotation by itself. It
          must also check that <code>sub</code> is its merchant’s id.
        </p>
        <CopyBox label="JWKS address" value={`${baseUrl}/.well-known/jwks.json`} />
        <QueryView query={query}>
          {(published) => published.map((key) => <PublicKey key={key.id} {...key} />)}
        </QueryView>
      </div>
      <DialogActions>
        {keys.length > 1 && offer("retireOldKeys")}
        {keys.at(-1)?.state === "SIGNING" && offer("rotateKey")}
        <Button onClick={onClose}>Done</Button>
      </DialogActions>
    </Dialog>
  );
}
