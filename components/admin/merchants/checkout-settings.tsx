"use client";

import type { ReactNode } from "react";
import type { FieldErrors } from "../../staff/errors";
import { textOf } from "../../staff/use-submit";
import { TextArea, TextField } from "../../ui/field";
import { Fact } from "../shell/facts";
import { Muted } from "../shell/form-parts";
import { type MerchantChanges, type MerchantProps, SettingsCard } from "./settings-card";

function Values({ values, none }: { values: string[]; none: string }): ReactNode {
  if (values.length === 0) return <Muted>{none}</Muted>;
  return (
    <ul className="flex flex-wrap gap-1.5">
      {values.map((value) => (
        <li key={value} className="min-w-0 rounded-md bg-sunken px-1.5 py-0.5 font-mono text-xs">
          {value}
        </li>
      ))}
    </ul>
  );
}

function read(data: FormData): MerchantChanges {
  const items = (name: string, separator: RegExp): string[] =>
    textOf(data, name)
      .split(separator)
      .filter((item) => item.trim());
  return {
    name: textOf(data, "name"),
    embedOrigins: items("embedOrigins", /[\s,]+/),
    customerMetadataKeys: items("customerMetadataKeys", /\n/),
  };
}

export function CheckoutSettings({ merchant }: MerchantProps): ReactNode {
  const { name, embedOrigins, customerMetadataKeys } = merchant;
  const form = (fields: FieldErrors): ReactNode => (
    <>
      <TextField
        label="Name"
        name="name"
        defaultValue={name}
        hint="Patients see it in the checkout."
        error={fields.name}
      />
      <TextArea
        label="Embed origins"
        name="embedOrigins"
        defaultValue={embedOrigins.join("\n")}
        spellCheck={false}
        placeholder="https://shop.example.com"
        hint="The sites that may show the checkout, one on each line. A * stands for any subdomain or port."
        error={fields.embedOrigins}
      />
      <TextArea
        label="Customer metadata keys"
        name="customerMetadataKeys"
        defaultValue={customerMetadataKeys.join("\n")}
        spellCheck={false}
        placeholder="patientId"
        hint="Keys of customer.metadata that identify a patient, one on each line, in look-up order. Without its key, a wallet can’t be found."
        error={fields.customerMetadataKeys}
      />
    </>
  );
  return (
    <SettingsCard merchant={merchant} title="Checkout and customers" form={form} read={read}>
      <Fact label="Name">{name}</Fact>
      <Fact label="Embed origins">
        <Values values={embedOrigins} none="None, so only the hosted checkout works" />
      </Fact>
      <Fact label="Metadata keys">
        <Values values={customerMetadataKeys} none="None, so customers are known by enterprise id or hsid" />
      </Fact>
    </SettingsCard>
  );
}
