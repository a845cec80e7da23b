import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { CopyButton } from "../../staff/copy-button";
import { MANAGERS } from "@/server/staff/roles";
import { useHasRole } from "../../staff/session";
import { useToast } from "../../staff/toast";
import { useTRPC } from "../../staff/trpc";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { ExternalLink } from "../../ui/external-link";

export function ReceiptCard({ paymentId, url }: { paymentId: string; url: string }): ReactNode {
  const [isReplacing, setIsReplacing] = useState(false);
  const replace = useMutation(useTRPC().payments.replaceReceiptLink.mutationOptions());
  const toast = useToast();

  async function confirm(): Promise<void> {
    await replace.mutateAsync({ id: paymentId });
    toast("Receipt link replaced");
  }

  const action = useHasRole(MANAGERS) && (
    <Button variant="secondary" size="sm" onClick={() => setIsReplacing(true)}>
      Replace link
    </Button>
  );
  return (
    <Card title="Receipt" actions={action}>
      <div className="flex items-center gap-2">
        <ExternalLink href={url} className="link">
          Open receipt
        </ExternalLink>
        <CopyButton text={url} label="receipt link" />
      </div>
      {isReplacing && (
        <ConfirmDialog
          danger
          title="Replace the receipt’s link?"
          confirmLabel="Replace link"
          onConfirm={confirm}
          onClose={() => setIsReplacing(false)}
        >
          <p>The present link stops working at once, in e-mails too. Nobody is sent the new one.</p>
        </ConfirmDialog>
      )}
    </Card>
  );
}
