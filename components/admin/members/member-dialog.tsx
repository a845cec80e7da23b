"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { type Role, ROLE_NAMES, ROLES } from "@/server/staff/roles";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import type { FieldErrors } from "../../staff/errors";
import { useSession } from "../../staff/session";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { Checkbox } from "../../ui/checkbox";
import { TextField } from "../../ui/field";
import { Select } from "../../ui/select";

export type Member = Outputs["members"]["list"][number];

export interface PasswordLink {
  email: string;
  link: string;
}

const ROLE_HINTS: Record<Role, string> = {
  ADMIN: "Can do everything, for all merchants.",
  MANAGER: "Runs one merchant: payments, refunds, settings and staff.",
  AGENT: "Takes payments in the agent console, and sees nothing else.",
  VIEWER: "Reads and exports one merchant’s records, and changes nothing.",
};

function MerchantSelect({ member, error }: { member?: Member; error?: string }): ReactNode {
  const { merchant, merchants } = useSession();
  return (
    <Select label="Merchant" name="merchantId" defaultValue={member?.merchantId ?? merchant?.id ?? ""} error={error}>
      <option value="">Choose a merchant</option>
      {merchants.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </Select>
  );
}

function AgentFields({ member, fields }: { member?: Member; fields: FieldErrors }): ReactNode {
  return (
    <>
      <TextField
        label="Agent user id (optional)"
        name="agentUserId"
        defaultValue={member?.agentUserId ?? ""}
        autoComplete="off"
        spellCheck={false}
        hint="Their id in the phone system. It is recorded on the payments that they take."
        error={fields.agentUserId}
      />
      <Checkbox
        name="isAccessVerified"
        label="Access verified"
        hint="May type a caller’s card number in the agent console."
        defaultChecked={member?.isAccessVerified}
      />
    </>
  );
}

interface MemberDialogProps {
  /** Without one, the dialog invites someone. */
  member?: Member;
  onLink: (link: PasswordLink) => void;
  onClose: () => void;
}

export function MemberDialog({ member, onLink, onClose }: MemberDialogProps): ReactNode {
  const trpc = useTRPC();
  const invite = useMutation(trpc.members.invite.mutationOptions({ gcTime: 0 }));
  const update = useMutation(trpc.members.update.mutationOptions());
  const { staff, merchant } = useSession();
  const router = useRouter();
  const toast = useToast();
  const [role, setRole] = useState<Role>(member?.role ?? "VIEWER");
  const isAdmin = staff.role === "ADMIN";
  const isSelf = member?.id === staff.id;

  async function save(data: FormData): Promise<void> {
    const settings = {
      name: textOf(data, "name"),
      role,
      merchantId: (isAdmin ? textOf(data, "merchantId") : merchant?.id) || null,
      agentUserId: textOf(data, "agentUserId").trim() || null,
      isAccessVerified: data.has("isAccessVerified"),
    };
    const email = textOf(data, "email").trim();
    if (!member) return onLink({ email, link: (await invite.mutateAsync({ ...settings, email })).link });
    await update.mutateAsync({ ...settings, id: member.id });
    if (isSelf) router.refresh();
    toast("Changes saved");
  }

  return (
    <ConfirmDialog
      title={member ? `Edit ${member.email}` : "Invite someone"}
      confirmLabel={member ? "Save" : "Create invitation"}
      onConfirm={save}
      onClose={onClose}
    >
      {(fields) => (
        <>
          <TextField label="Name" name="name" defaultValue={member?.name} autoComplete="off" error={fields.name} />
          {!member && <TextField label="Email" name="email" type="email" autoComplete="off" error={fields.email} />}
          <Select
            label="Role"
            value={role}
            disabled={isSelf}
            onChange={(event) => setRole(event.target.value as Role)}
            hint={isSelf ? "Nobody can change their own role." : ROLE_HINTS[role]}
          >
            {ROLES.filter((offered) => isAdmin || offered !== "ADMIN").map((offered) => (
              <option key={offered} value={offered}>
                {ROLE_NAMES[offered]}
              </option>
            ))}
          </Select>
          {isAdmin && role !== "ADMIN" && <MerchantSelect member={member} error={fields.merchantId} />}
          {role !== "VIEWER" && <AgentFields member={member} fields={fields} />}
        </>
      )}
    </ConfirmDialog>
  );
}
