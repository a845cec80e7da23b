"use client";

import type { ReactNode } from "react";
import { CHANNEL_SETTINGS } from "@/server/backoffice/lists/labels";
import { type FieldErrors, InvalidFieldError } from "../../staff/errors";
import { readAmount } from "../../staff/read-amount";
import { textOf, textsOf } from "../../staff/use-submit";
import { AmountField } from "../../ui/amount-field";
import { Checkbox } from "../../ui/checkbox";
import { TextField } from "../../ui/field";
import { amountText, formatMoney } from "../../ui/money";
import { pluralize } from "../records/labels";
import { Fact } from "../shell/facts";
import { Choices, Muted } from "../shell/form-parts";
import { type MerchantChanges, type MerchantProps, SettingsCard } from "./settings-card";

type Channel = keyof typeof CHANNEL_SETTINGS;

const CARD_CHANNELS = Object.keys(CHANNEL_SETTINGS) as Channel[];
const BANK_CHANNELS: Channel[] = ["WEBFORM", "TEXT", "EMAIL"];

function channelNames(channels: string[]): ReactNode {
  const names = CARD_CHANNELS.filter((channel) => channels.includes(channel)).map(
    (channel) => CHANNEL_SETTINGS[channel],
  );
  return names.join(", ") || <Muted>Not accepted</Muted>;
}

interface ChannelChoicesProps extends MerchantProps {
  name: "cardChannels" | "bankAccountChannels";
  legend: string;
  offered: Channel[];
}

function ChannelChoices({ merchant, name, legend, offered }: ChannelChoicesProps): ReactNode {
  const { text, email, phoneEntry } = merchant.install;
  const lacking: Partial<Record<Channel, string | false>> = {
    TEXT: !text && "Needs the install’s Twilio settings.",
    EMAIL: !email && "Needs the install’s SMTP settings.",
    TELEPHONIC_ENTRY: !phoneEntry && "Needs the install’s CASI settings.",
  };
  return (
    <Choices legend={legend}>
      {offered.map((channel) => (
        <Checkbox
          key={channel}
          name={name}
          value={channel}
          label={CHANNEL_SETTINGS[channel]}
          hint={lacking[channel]}
          defaultChecked={merchant[name].includes(channel)}
        />
      ))}
    </Choices>
  );
}

function readMinutes(typed: string): number {
  if (!/^\d*$/.test(typed.trim())) throw new InvalidFieldError("voidMinutes", "Enter a whole number of minutes, or 0.");
  return Number(typed);
}

function read(data: FormData): MerchantChanges {
  return {
    splitTender: data.has("splitTender"),
    partialSplits: data.has("partialSplits"),
    manufacturerCards: data.has("manufacturerCards"),
    sendDescription: data.has("sendDescription"),
    cardChannels: textsOf(data, "cardChannels") as MerchantChanges["cardChannels"],
    bankAccountChannels: textsOf(data, "bankAccountChannels") as MerchantChanges["bankAccountChannels"],
    minimumCharge: readAmount("minimumCharge", textOf(data, "minimumCharge")),
    voidMinutes: readMinutes(textOf(data, "voidMinutes")),
  };
}

export function PaymentSettings({ merchant }: MerchantProps): ReactNode {
  const form = (fields: FieldErrors): ReactNode => (
    <>
      <Choices legend="Features">
        <Checkbox
          name="splitTender"
          label="Split tender"
          hint="One payment on two cards, all or nothing."
          defaultChecked={merchant.splitTender}
        />
        <Checkbox
          name="partialSplits"
          label="Partial approval in splits"
          hint="If your server asks for partialAuthorization, each card may hold less than its share."
          defaultChecked={merchant.partialSplits}
        />
        <Checkbox
          name="manufacturerCards"
          label="Manufacturer cards"
          hint="Agents can save a drug maker’s copay card."
          defaultChecked={merchant.manufacturerCards}
        />
        <Checkbox
          name="sendDescription"
          label="Send descriptions to the processor"
          hint="Leave this off if a payment’s description can say what care it was for."
          defaultChecked={merchant.sendDescription}
        />
      </Choices>
      <div className="grid grid-cols-2 gap-4">
        <ChannelChoices merchant={merchant} name="cardChannels" legend="Card channels" offered={CARD_CHANNELS} />
        <ChannelChoices merchant={merchant} name="bankAccountChannels" legend="Bank channels" offered={BANK_CHANNELS} />
      </div>
      <AmountField
        label="Minimum charge"
        name="minimumCharge"
        defaultValue={amountText(merchant.minimumCharge)}
        hint="The least that one card can be charged."
        error={fields.minimumCharge}
      />
      <TextField
        label="Minutes for an agent’s void"
        name="voidMinutes"
        inputMode="numeric"
        autoComplete="off"
        defaultValue={merchant.voidMinutes}
        hint="For how long an agent can give back all of a payment that they took. 0 turns voids off."
        error={fields.voidMinutes}
      />
    </>
  );
  return (
    <SettingsCard merchant={merchant} title="Features and channels" form={form} read={read}>
      <Fact label="Split tender">{merchant.splitTender ? "On" : <Muted>Off</Muted>}</Fact>
      <Fact label="Partial approval in splits">{merchant.partialSplits ? "On" : <Muted>Off</Muted>}</Fact>
      <Fact label="Manufacturer cards">{merchant.manufacturerCards ? "On" : <Muted>Off</Muted>}</Fact>
      <Fact label="Descriptions">
        {merchant.sendDescription ? "Sent to the processor" : <Muted>Not sent to the processor</Muted>}
      </Fact>
      <Fact label="Cards">{channelNames(merchant.cardChannels)}</Fact>
      <Fact label="Bank accounts">{channelNames(merchant.bankAccountChannels)}</Fact>
      <Fact label="Minimum charge">{formatMoney(merchant.minimumCharge)}</Fact>
      <Fact label="Agents’ voids">
        {merchant.voidMinutes > 0 ? `Within ${pluralize(merchant.voidMinutes, "minute")}` : <Muted>Off</Muted>}
      </Fact>
    </SettingsCard>
  );
}
