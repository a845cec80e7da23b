import type { ReactNode } from "react";
import { BILL_TEXTS } from "@/server/bills/patient/texts";
import type { Language } from "@/server/platform/language";
import { Alert } from "../ui/alert";
import { Button } from "../ui/button";
import { TextField } from "../ui/field";
import { Frame, Panel, PatientForm } from "./frame";

/* oxlint-disable jsx-a11y/no-autofocus -- After a failed try, focus is what makes a screen reader say the error. */

interface CodePageProps {
  language: Language;
  notice: string | undefined;
  typed: string;
}

export function CodePage({ language, notice, typed }: CodePageProps): ReactNode {
  const t = BILL_TEXTS[language];
  const hasFailed = notice === "code";
  return (
    <Frame language={language} here={{ path: "/pay" }} biller={null}>
      {notice === "reopen" && <Alert>{t.reopen}</Alert>}
      {notice === "unavailable" && <Alert tone="danger">{t.unavailable}</Alert>}
      <Panel>
        <h1 className="text-title">{t.codeHeading}</h1>
        <p className="mt-1.5 text-muted">{t.codeText}</p>
        <PatientForm action="/pay/code" language={language} className="mt-5">
          <TextField
            label={t.codeLabel}
            name="code"
            size="lg"
            className="[&_input]:font-mono [&_input]:tracking-wider"
            autoComplete="off"
            autoCapitalize="characters"
            autoCorrect="off"
            spellCheck={false}
            required
            autoFocus={hasFailed}
            defaultValue={hasFailed ? typed : ""}
            hint={t.codeHint}
            error={hasFailed ? t.codeFailed : null}
          />
          <Button type="submit" size="lg" className="mt-5 w-full">
            {t.codeSubmit}
          </Button>
        </PatientForm>
      </Panel>
    </Frame>
  );
}
