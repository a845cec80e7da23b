"use client";

import type { ReactNode } from "react";
import { TIME_ZONES } from "@/server/backoffice/lists/labels";
import type { FieldErrors } from "../../staff/errors";
import { timeZoneName } from "../../staff/time";
import { textOf } from "../../staff/use-submit";
import { Select } from "../../ui/select";
import { Fact } from "../shell/facts";
import { type MerchantChanges, type MerchantProps, SettingsCard } from "./settings-card";

const read = (data: FormData): MerchantChanges => ({
  timeZone: TIME_ZONES.find((zone) => zone === textOf(data, "timeZone")) ?? null,
});

export function ReportSettings({ merchant }: MerchantProps): ReactNode {
  const { timeZone, install } = merchant;
  const installs = `${timeZoneName(install.timeZone)} (the default)`;
  const form = (fields: FieldErrors): ReactNode => (
    <Select
      label="Time zone"
      name="timeZone"
      defaultValue={timeZone ?? ""}
      hint="Days begin at midnight there. Once money has moved, a change holds from tomorrow, and days that are closed stay as they are."
      error={fields.timeZone}
    >
      <option value="">{installs}</option>
      {TIME_ZONES.map((zone) => (
        <option key={zone} value={zone}>
          {timeZoneName(zone)}
        </option>
      ))}
    </Select>
  );
  return (
    <SettingsCard merchant={merchant} title="Reports" form={form} read={read}>
      <Fact label="Time zone">{timeZone ? timeZoneName(timeZone) : installs}</Fact>
    </SettingsCard>
  );
}
