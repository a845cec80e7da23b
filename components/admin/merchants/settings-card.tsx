"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { type FieldErrors } from "../../staff/errors";
import { useToast } from "../../staff/toast";
import { type Inputs, type Outputs, useTRPC } from "../../staff/trpc";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { Facts } from "../shell/facts";

export interface MerchantProps {
  merchant: Outputs["merchants"]["get"];
}

export type MerchantChanges = Omit<Inputs["merchants"]["update"], "id">;

interface SettingsCardProps extends MerchantProps {
  title: string;
  /** Shown in place of the Edit button. */
  lockedNote?: string | false;
  wide?: boolean;
  form: (fields: FieldErrors) => ReactNode;
  read: (data: FormData) => MerchantChanges;
  children: ReactNode;
}

/** A few of a merchant's settings as facts, with a dialog that edits them. */
export function SettingsCard({
  merchant,
  title,
  lockedNote,
  wide,
  form,
  read,
  children,
}: SettingsCardProps): ReactNode {
  const [isEditing, setIsEditing] = useState(false);
  const update = useMutation(useTRPC().merchants.update.mutationOptions());
  const router = useRouter();
  const toast = useToast();

  async function save(data: FormData): Promise<void> {
    const changes = read(data);
    await update.mutateAsync({ ...changes, id: merchant.id });
    // The layout holds the name and the zone.
    if ((changes.name && changes.name !== merchant.name) || changes.timeZone !== undefined) router.refresh();
    toast("Settings saved");
  }

  const edit = (
    <Button variant="secondary" size="sm" aria-label={`Edit ${title.toLowerCase()}`} onClick={() => setIsEditing(true)}>
      Edit
    </Button>
  );
  return (
    <Card title={title} actions={lockedNote ? <p className="py-1.5 text-muted">{lockedNote}</p> : edit}>
      <Facts>{children}</Facts>
      {isEditing && (
        <ConfirmDialog
          wide={wide}
          title={title}
          confirmLabel="Save"
          onConfirm={save}
          onClose={() => setIsEditing(false)}
        >
          {form}
        </ConfirmDialog>
      )}
    </Card>
  );
}
