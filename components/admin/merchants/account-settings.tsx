"use client";

import { type ReactNode, useState } from "react";
import { ADMINS } from "@/server/staff/roles";
import { CopyableId } from "../../staff/copy-button";
import type { FieldErrors } from "../../staff/errors";
import { readAmountOrZero } from "../../staff/read-amount";
import { useHasRole } from "../../staff/session";
import { Time } from "../../staff/time";
import { textOf } from "../../staff/use-submit";
import { AmountField } from "../../ui/amount-field";
import { BaseInput } from "../../ui/base-controls";
import { Checkbox } from "../../ui/checkbox";
import { TextField } from "../../ui/field";
import { amountText, formatMoney } from "../../ui/money";
import { Fact } from "../shell/facts";
import { Muted } from "../shell/form-parts";
import { ApplicationFeeFact, ApplicationFeeFields, readApplicationFee } from "./application-fee";
import { GroupSelect } from "./group-select";
import { type MerchantChanges, type MerchantProps, SettingsCard } from "./settings-card";

function AccountFields({ merchant, fields }: MerchantProps & { fields: FieldErrors }): ReactNode {
  const [groupId, setGroupId] = useState(merchant.groupId);
  return (
    <>
      <TextField
        label="Connected Stripe account"
        name="connectedAccountId"
        defaultValue={merchant.connectedAccountId ?? ""}
        placeholder="acct_…"
        autoComplete="off"
        spellCheck={false}
        hint="New payments go to it. Without one, they go to the operator’s own account."
        error={fields.connectedAccountId}
      />
      <ApplicationFeeFields merchant={merchant} fields={fields} />
      <AmountField
        label="Credit limit"
        name="creditLimit"
        defaultValue={amountText(merchant.creditLimit)}
        hint="The most for one credit without a payment. Zero turns credits off."
        error={fields.creditLimit}
      />
      <BaseInput type="hidden" name="groupId" value={groupId} />
      {merchant.canChangeGroup ? (
        <GroupSelect value={groupId} onChange={setGroupId} error={fields.groupId} />
      ) : (
        <TextField
          label="Group"
          disabled
          value={merchant.groupName}
          hint="Fixed, now that the merchant has customers: their wallets belong to the group."
        />
      )}
      <Checkbox
        name="active"
        label="Active"
        hint="The API refuses an inactive merchant’s calls."
        defaultChecked={merchant.active}
      />
    </>
  );
}

function read(data: FormData): MerchantChanges {
  return {
    connectedAccountId: textOf(data, "connectedAccountId").trim() || null,
    creditLimit: readAmountOrZero("creditLimit", textOf(data, "creditLimit")),
    ...readApplicationFee(data),
    groupId: textOf(data, "groupId"),
    active: data.has("active"),
  };
}

export function AccountSettings({ merchant }: MerchantProps): ReactNode {
  const { connectedAccountId, creditLimit } = merchant;
  return (
    <SettingsCard
      merchant={merchant}
      title="Account"
      lockedNote={!useHasRole(ADMINS) && "Set by an admin"}
      form={(fields) => <AccountFields merchant={merchant} fields={fields} />}
      read={read}
    >
      <Fact label="Paid to">
        {connectedAccountId ? (
          <CopyableId value={connectedAccountId} label="connected account" />
        ) : (
          "The operator’s Stripe account"
        )}
      </Fact>
      <ApplicationFeeFact merchant={merchant} />
      <Fact label="Credit limit">
        {creditLimit > 0 ? `${formatMoney(creditLimit)} per credit` : <Muted>Credits are off</Muted>}
      </Fact>
      <Fact label="Group">{merchant.groupName}</Fact>
      <Fact label="Created">
        <Time value={merchant.createdAt} />
      </Fact>
    </SettingsCard>
  );
}
