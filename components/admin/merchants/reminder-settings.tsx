"use client";

import type { ReactNode } from "react";
import type { FieldErrors } from "../../staff/errors";
import { textOf } from "../../staff/use-submit";
import { Checkbox } from "../../ui/checkbox";
import { TextField } from "../../ui/field";
import { Fact } from "../shell/facts";
import { Muted } from "../shell/form-parts";
import { type MerchantChanges, type MerchantProps, SettingsCard } from "./settings-card";

function read(data: FormData): MerchantChanges {
  return {
    autoReminders: data.has("autoReminders"),
    reminderName: textOf(data, "reminderName"),
    reminderShowsAmount: data.has("reminderShowsAmount"),
  };
}

export function ReminderSettings({ merchant }: MerchantProps): ReactNode {
  const { name, autoReminders, reminderName, reminderShowsAmount, install } = merchant;
  const form = (fields: FieldErrors): ReactNode => (
    <>
      <Checkbox
        name="autoReminders"
        label="Send bills automatically"
        hint={
          install.email || install.text
            ? "Each new bill, imported ones too, goes out after ten minutes and then weekly, three times at most. Bills that you already have wait until you send them."
            : "Needs the install’s SMTP or Twilio settings."
        }
        defaultChecked={autoReminders}
      />
      <TextField
        label="Name in messages"
        name="reminderName"
        defaultValue={reminderName ?? ""}
        placeholder={name}
        hint="If your name says what you treat, choose one that patients still know. It is used in every e-mail and text, and on a bill’s page until the date of birth is given."
        error={fields.reminderName}
      />
      <Checkbox name="reminderShowsAmount" label="Show the amount in messages" defaultChecked={reminderShowsAmount} />
    </>
  );
  return (
    <SettingsCard merchant={merchant} title="Bill reminders" form={form} read={read}>
      <Fact label="Sending">
        {autoReminders ? "Automatic: when new, then weekly, three times at most" : "Only when a manager sends a bill"}
      </Fact>
      <Fact label="Hours">9 AM to 8 PM, {(merchant.timeZone ?? install.timeZone).replaceAll("_", " ")}</Fact>
      <Fact label="Name in messages">{reminderName ?? name}</Fact>
      <Fact label="Amount in messages">{reminderShowsAmount ? "Shown" : <Muted>Left out</Muted>}</Fact>
    </SettingsCard>
  );
}
