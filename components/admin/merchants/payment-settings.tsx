"use client";

import type { ReactNode } from "react";
import type { FieldErrors } from "../../staff/errors";
import { readAmount } from "../../staff/read-amount";
import { textOf, textsOf } from "../../staff/use-submit";
import { AmountField } from "../../ui/amount-field";
import { Checkbox } from "../../ui/checkbox";
import { amountText, formatMoney } from "../../ui/money";
import { Fact } from "../shell/facts";
import { Choices, Muted } from "../shell/form-parts";
import { type MerchantChanges, type MerchantProps, SettingsCard } from "./settings-card";

const CHANNELS = {
  WEBFORM: "Web form",
  APPLE_PAY: "Apple Pay",
  GOOGLE_PAY: "Google Pay",
  TEXT: "Text link",
  EMAIL: "E-mail link",
  TELEPHONIC_ENTRY: "Phone keypad",
};
type Channel = keyof typeof CHANNELS;

const CARD_CHANNELS = Object.keys(CHANNELS) as Channel[];
const BANK_CHANNELS: Channel[] = ["WEBFORM", "TEXT", "EMAIL"];

function channelNames(channels: string[]): ReactNode {
  const names = CARD_CHANNELS.filter((channel) => channels.includes(channel)).map((channel) => CHANNELS[channel]);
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
          label={CHANNELS[channel]}
          hint={lacking[channel]}
          defaultChecked={merchant[name].includes(channel)}
        />
      ))}
    </Choices>
  );
}

function read(data: FormData): MerchantChanges {
  return {
    splitTender: data.has("splitTender"),
    manufacturerCards: data.has("manufacturerCards"),
    sendDescription: data.has("sendDescription"),
    cardChannels: textsOf(data, "cardChannels") as MerchantChanges["cardChannels"],
    bankAccountChannels: textsOf(data, "bankAccountChannels") as MerchantChanges["bankAccountChannels"],
    minimumCharge: readAmount("minimumCharge", textOf(data, "minimumCharge")),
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
    </>
  );
  return (
    <SettingsCard merchant={merchant} title="Features and channels" form={form} read={read}>
      <Fact label="Split tender">{merchant.splitTender ? "On" : <Muted>Off</Muted>}</Fact>
      <Fact label="Manufacturer cards">{merchant.manufacturerCards ? "On" : <Muted>Off</Muted>}</Fact>
      <Fact label="Descriptions">
        {merchant.sendDescription ? "Sent to the processor" : <Muted>Not sent to the processor</Muted>}
      </Fact>
      <Fact label="Cards">{channelNames(merchant.cardChannels)}</Fact>
      <Fact label="Bank accounts">{channelNames(merchant.bankAccountChannels)}</Fact>
      <Fact label="Minimum charge">{formatMoney(merchant.minimumCharge)}</Fact>
    </SettingsCard>
  );
}
