"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { ADMINS } from "@/server/staff/roles";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { saveFile } from "../../staff/save-file";
import { useHasRole } from "../../staff/session";
import { Time } from "../../staff/time";
import { useToast } from "../../staff/toast";
import { useTRPC } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { TextField } from "../../ui/field";
import { personName } from "../records/labels";
import { RemedyButton } from "../remedies/remedy-button";
import type { Customer } from "./credit-dialog";

function AnonymizeDialog({ customer, onClose }: { customer: Customer; onClose: () => void }): ReactNode {
  const toast = useToast();
  const anonymize = useMutation(
    useTRPC().customers.anonymize.mutationOptions({ onSuccess: () => toast("Customer anonymized") }),
  );
  return (
    <ConfirmDialog
      danger
      title="Anonymize this customer?"
      confirmLabel="Anonymize"
      onConfirm={(data) => anonymize.mutateAsync({ id: customer.id, confirmation: textOf(data, "confirmation") })}
      onClose={onClose}
    >
      {(errors) => (
        <>
          <p>
            The contact details, identifiers, saved methods, descriptions and notes of{" "}
            <bdi className="font-semibold wrap-anywhere">{personName(customer)}</bdi> are erased at every merchant, and
            their checkouts and links end. It can’t be undone.
          </p>
          <p>Amounts, references and the last two years’ debit consents stay. Their payments can still be refunded.</p>
          <TextField
            label="Type “anonymize” to confirm"
            name="confirmation"
            autoComplete="off"
            error={errors.confirmation}
          />
        </>
      )}
    </ConfirmDialog>
  );
}

export function PrivacyCard({ customer }: { customer: Customer }): ReactNode {
  const { id, anonymizedAt } = customer;
  const [isConfirming, setIsConfirming] = useState(false);
  const exporting = useMutation(useTRPC().customers.export.mutationOptions({ gcTime: 0, meta: { keepQueries: true } }));
  if (!useHasRole(ADMINS)) return null;
  return (
    <Card title="Privacy">
      <p className="text-muted">
        {anonymizedAt ? (
          <>
            Anonymized <Time value={anonymizedAt} />. Doing it again erases what has been added since.
          </>
        ) : (
          "Download all that is held about this customer, or erase who they are. The file has staff’s notes and names, so read it before you pass it on."
        )}
      </p>
      <div className="mt-3 flex flex-wrap gap-2">
        <RemedyButton
          run={async () =>
            saveFile(
              `customer-${id}.json`,
              new Blob([await exporting.mutateAsync({ id })], { type: "application/json" }),
            )
          }
        >
          Export data
        </RemedyButton>
        <Button variant="secondary" size="sm" onClick={() => setIsConfirming(true)}>
          Anonymize
        </Button>
      </div>
      {isConfirming && <AnonymizeDialog customer={customer} onClose={() => setIsConfirming(false)} />}
    </Card>
  );
}
