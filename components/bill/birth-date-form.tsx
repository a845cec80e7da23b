import type { ReactNode } from "react";
import { addressOf } from "@/server/bills/patient/form-replies";
import { BILL_TEXTS } from "@/server/bills/patient/texts";
import type { BillPageView } from "@/server/bills/patient/view";
import { Button, ButtonLink } from "../ui/button";
import { TextField } from "../ui/field";
import { Panel, PANEL_HEADING, PatientForm } from "./frame";

/* oxlint-disable jsx-a11y/no-autofocus -- After a failed try, focus is what makes a screen reader say the error. */

/** The date on a bill can be wrong, and a relative may not know it, so paying never depends on it. */
export function BirthDateForm({ view, hasFailed }: { view: BillPageView; hasFailed: boolean }): ReactNode {
  const { language, path, typed, offer } = view;
  const t = BILL_TEXTS[language];
  return (
    <Panel>
      <h2 className={PANEL_HEADING}>{t.birthHeading}</h2>
      <p className="mt-1 text-muted">{t.birthText}</p>
      <PatientForm action={`${path}/birth-date`} language={language} className="mt-5">
        <TextField
          label={t.birthLabel}
          name="dateOfBirth"
          size="lg"
          autoComplete="bday"
          autoCorrect="off"
          spellCheck={false}
          required
          autoFocus={hasFailed}
          defaultValue={hasFailed ? typed : ""}
          hint={t.birthHint}
          error={hasFailed ? t.birthFailed : null}
        />
        <Button type="submit" size="lg" className="mt-5 w-full">
          {t.birthSubmit}
        </Button>
      </PatientForm>
      <ButtonLink variant="quiet" href={addressOf({ path, language, unseen: true })} className="mt-2 -mb-2 w-full">
        {offer ? t.payUnseen : t.goOnUnseen}
      </ButtonLink>
    </Panel>
  );
}
