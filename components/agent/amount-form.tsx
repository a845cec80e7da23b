"use client";

import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactNode, useRef, useState } from "react";
import { Prompt } from "@/widget/agent/prompt";
import { type ParsedAmount, parseAmount } from "@/server/platform/typed-amount";
import { textOf, useSubmit } from "../staff/use-submit";
import { Alert } from "../ui/alert";
import { AMOUNT_ERRORS } from "../staff/amount-errors";
import { AmountField } from "../ui/amount-field";
import { Button, buttonClass } from "../ui/button";
import { Card } from "../ui/card";
import { Checkbox } from "../ui/checkbox";
import { TextField } from "../ui/field";
import { useAutoFocus } from "../ui/hydration";
import { LineEditor } from "./line-editor";
import { readLines, totalsSoFar, type TypedLine } from "./typed-lines";
import { useOpenPayment } from "./use-open-payment";

type Amounts = { amount: number; eligibleAmount?: number; lineItems?: ReturnType<typeof readLines> };

const errorOf = (amount: ParsedAmount | null): string | undefined =>
  amount?.ok === false ? AMOUNT_ERRORS[amount.error] : undefined;

interface AmountFormProps {
  callerId: string;
  reference?: string;
  /** The caller has open bills, which a payment from this form would leave unpaid. */
  hasBills: boolean;
}

export function AmountForm({ callerId, reference, hasBills }: AmountFormProps): ReactNode {
  const router = useRouter();
  const { open, dialog } = useOpenPayment();
  const amountField = useAutoFocus<HTMLInputElement>();
  const eligibleField = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState<{ amount?: string; eligibleAmount?: string }>({});
  const [isLeaving, setIsLeaving] = useState(false);
  const [lines, setLines] = useState<TypedLine[]>([]);
  // Errors name a line by its place when it was sent, and lines can be removed after that.
  const [sentKeys, setSentKeys] = useState<number[]>([]);
  const hasLines = lines.length > 0;

  function readAmounts(data: FormData): Amounts | void {
    setSentKeys(lines.map(({ key }) => key));
    if (hasLines) return { lineItems: readLines(lines), amount: totalsSoFar(lines).amount };
    const amount = parseAmount(textOf(data, "amount"));
    const eligible = textOf(data, "eligibleAmount").trim() ? parseAmount(textOf(data, "eligibleAmount")) : null;
    setTyped({ amount: errorOf(amount), eligibleAmount: errorOf(eligible) });
    if (!amount.ok) return amountField.current?.focus();
    if (eligible?.ok === false) return eligibleField.current?.focus();
    return { amount: amount.cents, eligibleAmount: eligible?.cents };
  }

  const { onSubmit, busy, fields, failure } = useSubmit(async (data) => {
    const amounts = readAmounts(data);
    if (!amounts) return;
    const handle = await open({
      callerId,
      ...amounts,
      description: textOf(data, "description"),
      reference: textOf(data, "reference"),
      hold: data.has("hold"),
    });
    if (!handle) return;
    setIsLeaving(true);
    router.push(`/agent/checkouts/${handle}`);
  });
  const errors = { ...fields, ...Object.fromEntries(Object.entries(typed).filter(([, error]) => error)) };

  return (
    <div className="space-y-4">
      <Prompt
        label="Say"
        say="How much would you like to pay today?"
        act={
          hasBills
            ? "Check who is calling. To pay one of their bills, choose it above."
            : "Check who is calling, enter the amount and press Enter."
        }
      />
      <Card>
        <form onSubmit={onSubmit} noValidate className="space-y-4">
          <h1 className="text-title">{hasBills ? "Take a payment for something else" : "Take a payment"}</h1>
          {hasBills && <Alert tone="warning">A payment from this form doesn’t count toward an open bill.</Alert>}
          {!hasLines && <AmountField ref={amountField} name="amount" label="Amount" size="lg" error={errors.amount} />}
          <TextField
            name="description"
            label="What it is for (optional)"
            autoComplete="off"
            error={errors.description}
          />
          <div className={hasLines ? undefined : "grid gap-4 sm:grid-cols-2"}>
            <TextField
              name="reference"
              label="Reference (optional)"
              hint="An invoice can be paid once, and again after a void or a full refund."
              defaultValue={reference}
              autoComplete="off"
              error={errors.reference}
            />
            {!hasLines && (
              <AmountField
                ref={eligibleField}
                name="eligibleAmount"
                label="HSA/FSA eligible (optional)"
                hint="The part that such a card may pay."
                error={errors.eligibleAmount}
              />
            )}
          </div>
          <LineEditor
            lines={lines}
            onChange={setLines}
            errorOf={({ key }, name) => fields[`lineItems.${sentKeys.indexOf(key)}.${name}`]}
          />
          <Checkbox name="hold" label="Only hold the amount, to be charged later" className="text-sm" />
          {failure && <Alert tone="danger">{failure}</Alert>}
          <div className="flex flex-wrap gap-2">
            <Button type="submit" size="lg" busy={busy || isLeaving} className="flex-1">
              Continue
            </Button>
            <Link href="/agent" prefetch={false} className={buttonClass({ variant: "secondary", size: "lg" })}>
              Next caller
            </Link>
          </div>
        </form>
      </Card>
      {dialog}
    </div>
  );
}
