"use client";

import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { useToast } from "../../staff/toast";
import { useTRPCClient } from "../../staff/trpc";
import type { Member, PasswordLink } from "./member-dialog";

export interface MemberAction {
  label: string;
  appliesTo: (member: Member) => boolean;
  effect: string;
  danger?: boolean;
  run: (members: ReturnType<typeof useTRPCClient>["members"], id: string) => Promise<{ link: string } | void>;
  /** Said afterwards, unless there is a link to show. */
  done?: string;
}

const hasPassword = ({ status }: Member): boolean => status === "ACTIVE" || status === "LOCKED";

export const MEMBER_ACTIONS: MemberAction[] = [
  {
    label: "Unlock",
    appliesTo: ({ status }) => status === "LOCKED",
    effect: "They can try to sign in again at once. Make sure that the failed tries were their own.",
    run: (members, id) => members.unlock.mutate({ id }),
    done: "Account unlocked",
  },
  {
    label: "Make a new invitation",
    appliesTo: ({ status }) => status === "INVITED" || status === "NEEDS_LINK",
    effect: "The earlier link stops working.",
    run: (members, id) => members.renewLink.mutate({ id }),
  },
  {
    label: "Make a password link",
    appliesTo: hasPassword,
    effect: "Whoever opens the link can set a new password. The present one works until then.",
    run: (members, id) => members.renewLink.mutate({ id }),
  },
  {
    label: "Reset two-step sign-in",
    appliesTo: ({ hasTwoStep }) => hasTwoStep,
    effect:
      "Their app and their backup codes stop working, and they are signed out. Check who is asking before you do this.",
    run: (members, id) => members.resetTwoStep.mutate({ id }),
    done: "Two-step sign-in reset",
  },
  {
    label: "Disable",
    appliesTo: ({ status }) => status !== "DISABLED",
    effect: "They are signed out at once, and can’t sign in until the account is enabled again.",
    danger: true,
    run: (members, id) => members.setDisabled.mutate({ id, disabled: true }),
    done: "Account disabled",
  },
  {
    label: "Enable",
    appliesTo: ({ status }) => status === "DISABLED",
    effect: "They get their role back, and sign in as they did before.",
    run: (members, id) => members.setDisabled.mutate({ id, disabled: false }),
    done: "Account enabled",
  },
];

interface ActionDialogProps {
  action: MemberAction;
  member: Member;
  onLink: (link: PasswordLink) => void;
  onClose: () => void;
}

export function ActionDialog({ action, member, onLink, onClose }: ActionDialogProps): ReactNode {
  const { members } = useTRPCClient();
  const queryClient = useQueryClient();
  const toast = useToast();

  async function run(): Promise<void> {
    const result = await action.run(members, member.id);
    await queryClient.invalidateQueries();
    if (result) onLink({ email: member.email, link: result.link });
    if (action.done) toast(action.done);
  }

  return (
    <ConfirmDialog
      danger={action.danger}
      title={`${action.label}?`}
      confirmLabel={action.label}
      onConfirm={run}
      onClose={onClose}
    >
      <p>
        <strong className="font-semibold">{member.name}</strong> ({member.email})
      </p>
      <p>{action.effect}</p>
    </ConfirmDialog>
  );
}
