"use client";

import type { ReactNode } from "react";
import type { FieldErrors } from "../../staff/errors";
import { textOf } from "../../staff/use-submit";
import { Checkbox } from "../../ui/checkbox";
import { TextArea } from "../../ui/field";
import { Fact } from "../shell/facts";
import { Muted } from "../shell/form-parts";
import { type MerchantChanges, type MerchantProps, SettingsCard } from "./settings-card";

const read = (data: FormData): MerchantChanges => ({
  noticeEn: textOf(data, "noticeEn"),
  noticeEs: textOf(data, "noticeEs"),
  noticeInCheckout: data.has("noticeInCheckout"),
});

function Written({ text, lang }: { text: string | null; lang: string }): ReactNode {
  if (!text) return <Muted>Not set</Muted>;
  return (
    <span lang={lang} className="whitespace-pre-line">
      {text}
    </span>
  );
}

export function NoticeSettings({ merchant }: MerchantProps): ReactNode {
  const { noticeEn, noticeEs, noticeInCheckout } = merchant;
  const form = (fields: FieldErrors): ReactNode => (
    <>
      <TextArea
        label="In English"
        name="noticeEn"
        rows={5}
        defaultValue={noticeEn ?? ""}
        hint="Shown on each bill’s page and statement: for financial assistance, language help or a warning that your state asks for."
        error={fields.noticeEn}
      />
      <TextArea
        label="In Spanish"
        name="noticeEs"
        lang="es"
        rows={5}
        defaultValue={noticeEs ?? ""}
        hint="If one language is left blank, everyone sees the other."
        error={fields.noticeEs}
      />
      <Checkbox name="noticeInCheckout" label="Show it in the checkout too" defaultChecked={noticeInCheckout} />
    </>
  );
  return (
    <SettingsCard merchant={merchant} title="Notice to patients" wide form={form} read={read}>
      <Fact label="In English">
        <Written text={noticeEn} lang="en" />
      </Fact>
      <Fact label="In Spanish">
        <Written text={noticeEs} lang="es" />
      </Fact>
      <Fact label="In the checkout">{noticeInCheckout ? "Shown" : <Muted>Not shown</Muted>}</Fact>
    </SettingsCard>
  );
}
