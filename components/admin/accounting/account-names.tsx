"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { ACCOUNTS } from "@/server/finance/journal/accounts";
import { MANAGERS } from "@/server/staff/roles";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { QueryView } from "../../staff/query-view";
import { useHasRole } from "../../staff/session";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { TextField } from "../../ui/field";
import { Skeleton } from "../../ui/skeleton";

/** Null for the operator's books. */
interface Books {
  merchantId: string | null;
  onSaved?: () => void;
}

type Accounts = Outputs["payouts"]["accounts"];

function NamesDialog({
  merchantId,
  accounts,
  onSaved,
  onClose,
}: Books & { accounts: Accounts; onClose: () => void }): ReactNode {
  const rename = useMutation(useTRPC().payouts.renameAccounts.mutationOptions());
  const toast = useToast();

  async function save(data: FormData): Promise<void> {
    const names = Object.fromEntries(accounts.map(({ account }) => [account, textOf(data, account)]));
    await rename.mutateAsync({ merchantId, names });
    toast("Account names saved");
    onSaved?.();
  }

  return (
    <ConfirmDialog wide title="Account names" confirmLabel="Save" onConfirm={save} onClose={onClose}>
      {(fields) => (
        <>
          <p className="text-muted">
            Type each name as your chart of accounts has it. For Xero, begin with the account’s code, as in “1210
            Clearing”. To get earlier days under these names, download the journal with “Use today’s account names”.
          </p>
          <div className="grid items-start gap-4 sm:grid-cols-2">
            {accounts.map(({ account, name }) => (
              <TextField
                key={account}
                name={account}
                label={ACCOUNTS[account].name}
                defaultValue={name}
                placeholder={ACCOUNTS[account].name}
                autoComplete="off"
                error={fields[`names.${account}`]}
              />
            ))}
          </div>
        </>
      )}
    </ConfirmDialog>
  );
}

export function AccountNames({ merchantId, onSaved }: Books): ReactNode {
  const query = useQuery(useTRPC().payouts.accounts.queryOptions({ merchantId }));
  const [isEditing, setIsEditing] = useState(false);
  const edit = useHasRole(MANAGERS) ? (
    <Button
      variant="secondary"
      size="sm"
      aria-label="Edit account names"
      disabled={!query.data}
      onClick={() => setIsEditing(true)}
    >
      Edit
    </Button>
  ) : (
    <p className="py-1.5 text-muted">Set by a manager</p>
  );
  return (
    <Card title="Account names" actions={edit}>
      <QueryView query={query} loading={<Skeleton className="h-40" />}>
        {(accounts) => (
          <>
            <dl className="grid gap-x-6 gap-y-2.5 sm:grid-cols-2">
              {accounts.map(({ account, name }) => (
                <div key={account} className="min-w-0">
                  <dt className="font-medium wrap-anywhere">{name}</dt>
                  <dd className="text-muted">{ACCOUNTS[account].holds}</dd>
                </div>
              ))}
            </dl>
            {isEditing && <NamesDialog {...{ merchantId, accounts, onSaved }} onClose={() => setIsEditing(false)} />}
          </>
        )}
      </QueryView>
    </Card>
  );
}
