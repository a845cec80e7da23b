import { type ComponentProps, type ReactNode, useState } from "react";
import type { FieldErrors } from "../../staff/errors";
import { readAmount, readAmountOrZero } from "../../staff/read-amount";
import type { Inputs } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { AmountField } from "../../ui/amount-field";
import { BaseInput } from "../../ui/base-controls";
import { Checkbox } from "../../ui/checkbox";
import { TextField } from "../../ui/field";
import { amountText } from "../../ui/money";
import { formatPhone } from "../../ui/phone";
import { Select } from "../../ui/select";
import type { Bill } from "./bill";

/** The fields that the forms for a new bill and for an adjustment share. */

type Terms = Omit<Inputs["bills"]["adjust"], "id" | "revision" | "amount"> & { name: string };

export const FIELD_GRID = "grid gap-x-4 gap-y-3 sm:grid-cols-2";

/** Unlike a payment's amount, a bill's may be zero, which has to be typed. */
export function readCents(field: string, typed: string): number {
  return /\d/.test(typed) ? readAmountOrZero(field, typed) : readAmount(field, typed);
}

export function readTerms(data: FormData): Terms {
  const cents = (field: string): number | undefined =>
    textOf(data, field).trim() ? readCents(field, textOf(data, field)) : undefined;
  return {
    dueDate: textOf(data, "dueDate"),
    description: textOf(data, "description"),
    eligibleAmount: cents("eligibleAmount"),
    minimumPayment: cents("minimumPayment"),
    name: textOf(data, "name"),
    dateOfBirth: textOf(data, "dateOfBirth"),
    email: textOf(data, "email"),
    phone: textOf(data, "phone"),
    textConsent: data.has("textConsent"),
    preferredLanguage: textOf(data, "preferredLanguage") === "es" ? "es" : "en",
  };
}

const typedDay = (day: string | null | undefined): string | undefined =>
  day?.replace(/^(\d+)-(\d+)-(\d+)$/, "$2/$3/$1");
const typedAmount = (cents: number | null | undefined): string => (typeof cents === "number" ? amountText(cents) : "");

interface FieldsProps {
  bill?: Bill;
  errors: FieldErrors;
  children?: ReactNode;
}

function binder(
  errors: FieldErrors,
): (name: string, value?: string | null) => Omit<ComponentProps<typeof TextField>, "label"> {
  return (name, value) => ({ name, defaultValue: value ?? "", error: errors[name], autoComplete: "off" });
}

/** With lines, the eligible amount follows from them. */
export function TermFields({ bill, errors, hasLines }: FieldsProps & { hasLines: boolean }): ReactNode {
  const bind = binder(errors);
  const eligible = typedAmount(bill?.eligibleAmount);
  return (
    <>
      <TextField {...bind("description", bill?.description)} label="What it is for (optional)" />
      <TextField {...bind("dueDate", typedDay(bill?.dueDate))} label="Due date (optional)" placeholder="MM/DD/YYYY" />
      {hasLines ? (
        <BaseInput type="hidden" name="eligibleAmount" value={eligible} />
      ) : (
        <AmountField {...bind("eligibleAmount", eligible)} label="HSA/FSA eligible (optional)" />
      )}
      <AmountField
        {...bind("minimumPayment", typedAmount(bill?.minimumPayment))}
        label="Smallest part payment (optional)"
      />
    </>
  );
}

export function PatientFields({ bill, errors, children }: FieldsProps): ReactNode {
  const bind = binder(errors);
  const [hasConsent, setHasConsent] = useState(bill?.textConsent ?? false);
  // Consent that is on record was given for the stored number, and does not pass to another.
  const onPhoneChange = bill?.textConsent ? () => setHasConsent(false) : undefined;
  return (
    <fieldset className="min-w-0 border-t border-line pt-3">
      <legend className="float-left w-full pb-2 text-base font-semibold">Patient</legend>
      <div className={`clear-both ${FIELD_GRID}`}>
        <TextField {...bind("name", bill?.customer.name)} label="Full name" />
        <TextField
          {...bind("dateOfBirth", typedDay(bill?.dateOfBirth))}
          label="Date of birth (optional)"
          placeholder="MM/DD/YYYY"
          hint="Without it, they see only amounts."
        />
        <TextField {...bind("email", bill?.customer.email)} inputMode="email" label="E-mail (optional)" />
        <TextField
          {...bind("phone", bill?.phone && formatPhone(bill.phone))}
          type="tel"
          label="Phone (optional)"
          onChange={onPhoneChange}
        />
        <Select name="preferredLanguage" label="Language" defaultValue={bill?.preferredLanguage}>
          <option value="en">English</option>
          <option value="es">Spanish</option>
        </Select>
        <Checkbox
          name="textConsent"
          checked={hasConsent}
          onChange={(event) => setHasConsent(event.target.checked)}
          label="They agreed to texts about bills at this number"
          className="sm:pt-6"
        />
        {children}
      </div>
    </fieldset>
  );
}
