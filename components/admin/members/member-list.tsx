"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { INVITATION_DAYS } from "@/server/staff/policy";
import { ROLE_NAMES } from "@/server/staff/roles";
import { CopyBox, SecretDialog } from "../../staff/secret-dialog";
import { useSession } from "../../staff/session";
import { Time } from "../../staff/time";
import { type Inputs, useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { PlusIcon } from "../../ui/icons";
import { EmptyState } from "../../ui/states";
import type { Tone } from "../../ui/tone";
import { type Column, DataTable } from "../shell/data-table";
import { ExportButton } from "../shell/export-button";
import { FilterBar, SearchFilter, SelectFilter } from "../shell/filters";
import { Muted } from "../shell/form-parts";
import { PageHeader } from "../shell/page-header";
import { RowMenu } from "../shell/row-menu";
import { useUrlFilters } from "../shell/use-url-filters";
import { ActionDialog, MEMBER_ACTIONS, type MemberAction } from "./member-actions";
import { type Member, MemberDialog, type PasswordLink } from "./member-dialog";

const STATUSES: Record<Member["status"], [Tone, string]> = {
  ACTIVE: ["success", "Active"],
  INVITED: ["info", "Invited"],
  NEEDS_LINK: ["warning", "Link expired"],
  LOCKED: ["danger", "Locked"],
  DISABLED: ["neutral", "Disabled"],
};

function twoLines(first: ReactNode, second: ReactNode): ReactNode {
  return (
    <>
      <p>{first}</p>
      <p className="text-xs text-muted">{second}</p>
    </>
  );
}

const COLUMNS: Column<Member>[] = [
  {
    header: "Name",
    cell: ({ name, email }) => twoLines(<span className="font-medium">{name}</span>, email),
    className: "wrap-anywhere",
  },
  {
    header: "Role",
    cell: ({ role, merchantName }) => twoLines(ROLE_NAMES[role], merchantName ?? "All merchants"),
    from: "sm",
    className: "*:max-w-40 *:truncate",
  },
  { header: "Status", cell: ({ status }) => <Badge tone={STATUSES[status][0]}>{STATUSES[status][1]}</Badge> },
  {
    header: "Agent id",
    cell: (member) => twoLines(member.agentUserId, member.isAccessVerified && "Access verified"),
    from: "xl",
    className: "*:max-w-28 *:truncate",
  },
  { header: "Two-step", cell: ({ hasTwoStep }) => (hasTwoStep ? "On" : <Muted>Off</Muted>), from: "md" },
  {
    header: "Last sign-in",
    cell: ({ lastSignInAt }) => (lastSignInAt ? <Time value={lastSignInAt} /> : <Muted>Never</Muted>),
    from: "md",
  },
];

export function MemberList(): ReactNode {
  const { filters, isFiltered, clear } = useUrlFilters(["q", "role"]);
  const query = useQuery(
    useTRPC().members.list.queryOptions(filters as Inputs["members"]["list"], { placeholderData: keepPreviousData }),
  );
  const { staff } = useSession();
  const router = useRouter();
  const [open, setOpen] = useState<{ member?: Member; action?: MemberAction } | null>(null);
  const [shown, setShown] = useState<PasswordLink | null>(null);
  const shared = { onLink: setShown, onClose: () => setOpen(null) };

  function actions(member: Member): ReactNode {
    const offered = MEMBER_ACTIONS.filter(({ appliesTo }) => member.id !== staff.id && appliesTo(member));
    return (
      <RowMenu
        name={member.name}
        actions={[
          { label: "Edit", run: () => setOpen({ member }) },
          { label: "See in the audit log", run: () => router.push(`/admin/audit?q=${member.id}`) },
          ...offered.map((action) => ({
            label: action.label,
            danger: action.danger,
            run: () => setOpen({ member, action }),
          })),
        ]}
      />
    );
  }

  const invite = (
    <Button size="sm" onClick={() => setOpen({})}>
      <PlusIcon className="size-4" />
      Invite
    </Button>
  );
  const empty = isFiltered ? (
    <EmptyState title="Nobody matches these filters" />
  ) : (
    <EmptyState title="No staff yet">Invite this merchant’s manager, who can invite the rest.</EmptyState>
  );
  return (
    <>
      <PageHeader
        title="Staff"
        description="Who can sign in, and what they may do."
        actions={
          <>
            <ExportButton list="staff" filters={filters} />
            {invite}
          </>
        }
      />
      <FilterBar onClear={isFiltered && clear}>
        <SearchFilter name="q" label="Search staff" placeholder="Name, e-mail or agent id" />
        <SelectFilter name="role" label="Role" options={ROLE_NAMES} />
      </FilterBar>
      <Card flush>
        <DataTable
          label="Staff"
          query={query}
          rows={query.data}
          rowKey={({ id }) => id}
          columns={[...COLUMNS, { header: "Actions", hideHeader: true, align: "right", cell: actions }]}
          empty={empty}
        />
      </Card>
      {open &&
        (open.member && open.action ? (
          <ActionDialog {...shared} member={open.member} action={open.action} />
        ) : (
          <MemberDialog {...shared} member={open.member} />
        ))}
      {shown && !open && (
        <SecretDialog
          title="One-time link"
          warning={`Give this link to ${shown.email} and to nobody else. It is not shown again.`}
          onClose={() => setShown(null)}
        >
          <CopyBox label="Link" value={shown.link} />
          <p className="text-muted">It sets their password. It works once, within {INVITATION_DAYS} days.</p>
        </SecretDialog>
      )}
    </>
  );
}
