"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { LineEditor } from "../../agent/line-editor";
import { readLines, totalsSoFar, type TypedLine } from "../../agent/typed-lines";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { readAmount } from "../../staff/read-amount";
import { useToast } from "../../staff/toast";
import { useTRPC } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { AmountField } from "../../ui/amount-field";
import { TextField } from "../../ui/field";
import { Select } from "../../ui/select";
import { FIELD_GRID, PatientFields, readTerms, TermFields } from "./bill-fields";

export function NewBillDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [trpc, router, toast] = [useTRPC(), useRouter(), useToast()];
  const kinds = useQuery(trpc.bills.identifierKinds.queryOptions());
  // Refreshing the list first would take away its empty state, and this dialog with it.
  const create = useMutation(trpc.bills.create.mutationOptions({ meta: { keepQueries: true } }));
  const [lines, setLines] = useState<TypedLine[]>([]);
  // Errors name a line by its place when it was sent, and lines can be removed after that.
  const [sentKeys, setSentKeys] = useState<number[]>([]);
  const hasLines = lines.length > 0;

  async function send(data: FormData): Promise<void> {
    setSentKeys(lines.map(({ key }) => key));
    const { id } = await create.mutateAsync({
      reference: textOf(data, "reference"),
      ...(hasLines
        ? { lineItems: readLines(lines), amount: totalsSoFar(lines).amount }
        : { amount: readAmount("amount", textOf(data, "amount")) }),
      ...readTerms(data),
      identifierKind: textOf(data, "identifierKind"),
      identifier: textOf(data, "identifier"),
    });
    toast("Bill created");
    router.push(`/admin/bills/${id}`);
  }

  return (
    <ConfirmDialog wide title="New bill" confirmLabel="Create bill" onConfirm={send} onClose={onClose}>
      {(errors) => (
        <>
          <div className={FIELD_GRID}>
            <TextField
              name="reference"
              label="Reference"
              placeholder="Your invoice or statement number"
              autoComplete="off"
              error={errors.reference}
            />
            {!hasLines && <AmountField name="amount" label="Total" error={errors.amount} />}
            <TermFields errors={errors} hasLines={hasLines} />
          </div>
          <LineEditor
            lines={lines}
            onChange={setLines}
            errorOf={({ key }, name) => errors[`lineItems.${sentKeys.indexOf(key)}.${name}`]}
          />
          <PatientFields errors={errors}>
            <Select name="identifierKind" label="Kind of ID" error={errors.identifierKind}>
              {kinds.data?.map(({ kind, label }) => (
                <option key={kind} value={kind}>
                  {label}
                </option>
              ))}
            </Select>
            <TextField
              name="identifier"
              label="ID (optional)"
              hint="Keeps a patient’s bills and cards together."
              autoComplete="off"
              error={errors.identifier}
            />
          </PatientFields>
        </>
      )}
    </ConfirmDialog>
  );
}
