"use client";

import { type ReactNode, useState } from "react";
import { PASSWORD_LENGTH } from "@/server/staff/policy";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { TextField } from "../../ui/field";
import { ConfirmDialog } from "../confirm-dialog";
import { InvalidFieldError } from "../errors";
import { useToast } from "../toast";
import { useTRPCClient } from "../trpc";
import { textOf } from "../use-submit";

export function PasswordCard(): ReactNode {
  const { account } = useTRPCClient();
  const toast = useToast();
  const [isOpen, setIsOpen] = useState(false);

  async function change(data: FormData): Promise<void> {
    const newPassword = textOf(data, "newPassword");
    if (newPassword !== textOf(data, "repeated"))
      throw new InvalidFieldError("repeated", "The two passwords are not the same.");
    await account.changePassword.mutate({ password: textOf(data, "password"), newPassword });
    toast("Password changed");
  }

  return (
    <Card title="Password">
      <p className="text-muted">Changing it signs you out on every other device.</p>
      <Button variant="secondary" className="mt-4" onClick={() => setIsOpen(true)}>
        Change password
      </Button>
      {isOpen && (
        <ConfirmDialog title="Change password" confirmLabel="Save" onConfirm={change} onClose={() => setIsOpen(false)}>
          {(fields) => (
            <>
              <TextField
                label="Current password"
                name="password"
                type="password"
                autoComplete="current-password"
                error={fields.password}
              />
              <TextField
                label="New password"
                name="newPassword"
                type="password"
                autoComplete="new-password"
                hint={`At least ${PASSWORD_LENGTH.min} characters.`}
                error={fields.newPassword}
              />
              <TextField
                label="Repeat the new password"
                name="repeated"
                type="password"
                autoComplete="new-password"
                error={fields.repeated}
              />
            </>
          )}
        </ConfirmDialog>
      )}
    </Card>
  );
}
