"use client";

import type { ReactNode } from "react";
import type { FieldErrors } from "../../staff/errors";
import { textOf } from "../../staff/use-submit";
import { Checkbox } from "../../ui/checkbox";
import { TextArea, TextField } from "../../ui/field";
import { Fact } from "../shell/facts";
import { Muted } from "../shell/form-parts";
import { type MerchantChanges, type MerchantProps, SettingsCard } from "./settings-card";

function read(data: FormData): MerchantChanges {
  return { address: textOf(data, "address"), phone: textOf(data, "phone"), emailReceipts: data.has("emailReceipts") };
}

export function ReceiptSettings({ merchant }: MerchantProps): ReactNode {
  const { address, phone, emailReceipts, install } = merchant;
  const form = (fields: FieldErrors): ReactNode => (
    <>
      <TextArea
        label="Address"
        name="address"
        defaultValue={address ?? ""}
        hint="Shown on each receipt. A plan administrator asks for it."
        error={fields.address}
      />
      <TextField label="Phone" name="phone" type="tel" defaultValue={phone ?? ""} error={fields.phone} />
      <Checkbox
        name="emailReceipts"
        label="E-mail receipts"
        hint={
          install.email
            ? "A customer with an address gets the receipt’s link after a payment and a refund."
            : "Needs the install’s SMTP settings."
        }
        defaultChecked={emailReceipts}
      />
    </>
  );
  return (
    <SettingsCard merchant={merchant} title="Receipts" form={form} read={read}>
      <Fact label="Address">
        {address ? <span className="whitespace-pre-line">{address}</span> : <Muted>Not set</Muted>}
      </Fact>
      <Fact label="Phone">{phone ?? <Muted>Not set</Muted>}</Fact>
      <Fact label="E-mail receipts">{emailReceipts ? "On" : <Muted>Off</Muted>}</Fact>
    </SettingsCard>
  );
}
