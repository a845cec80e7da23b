import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { useText } from "../messages/text";

interface ConfirmProps {
  title: string;
  keep: string;
  confirm: string;
  onConfirm: () => unknown;
  onClose: () => void;
  children: string;
}

/** Asks before something that can't be undone. The focus starts on the harmless answer. */
export function Confirm({ title, keep, confirm, onConfirm, onClose, children }: ConfirmProps): ReactNode {
  const t = useText();
  const agree = (): void => {
    onClose();
    onConfirm();
  };
  return (
    <Dialog title={title} closeLabel={t("close")} onClose={onClose}>
      <p className="text-muted">{children}</p>
      <DialogActions>
        <Button variant="secondary" size="lg" onClick={onClose}>
          {keep}
        </Button>
        <Button variant="danger" size="lg" onClick={agree}>
          {confirm}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
