"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { divideByLine } from "@/server/core/refunds/divide-by-line";
import { parseAmount } from "@/server/platform/typed-amount";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { InvalidFieldError } from "../../staff/errors";
import { readAmount } from "../../staff/read-amount";
import { useTRPC } from "../../staff/trpc";
import { AmountField } from "../../ui/amount-field";
import { Checkbox } from "../../ui/checkbox";
import { amountText, formatMoney } from "../../ui/money";
import { useRefreshOnError, useTransactionId } from "../../staff/mutation-hooks";
import { groundsOf, RefundGrounds } from "../../staff/refund-grounds";
import { eligibleText } from "./line-items";
import { LineRefundPreview } from "./line-refund-preview";
import type { Line, Payment } from "./payment";
import { useRefundToast } from "./refund-toast";

const fieldOf = ({ position }: Line): string => `line-${position}`;

interface LineFieldProps {
  line: Line;
  /** Undefined while the line is not chosen. */
  typed: string | undefined;
  error: string | undefined;
  onChange: (typed: string | undefined) => void;
}

function LineField({ line, typed, error, onChange }: LineFieldProps): ReactNode {
  const label = (
    <>
      <bdi className="block font-medium wrap-anywhere">{line.description}</bdi>
      <span className="mt-0.5 block text-muted">
        {formatMoney(line.left)} left · {eligibleText(line.left, line.eligibleLeft)}
      </span>
    </>
  );
  return (
    <div className="flex items-start justify-between gap-x-4 gap-y-2 p-3 max-sm:flex-col">
      <Checkbox
        label={label}
        checked={typed !== undefined}
        onChange={(event) => onChange(event.target.checked ? amountText(line.left) : undefined)}
      />
      {typed !== undefined && (
        <AmountField
          label={`Amount for ${line.description}`}
          hideLabel
          className="w-36 shrink-0 max-sm:w-full"
          value={typed}
          error={error}
          onChange={(event) => onChange(event.target.value)}
          onFocus={(event) => event.target.select()}
        />
      )}
    </div>
  );
}

export function LineRefundDialog(props: { payment: Payment; onClose: () => void }): ReactNode {
  // The payment is kept as it was when the dialog opened, so that a retry after a lost reply sends the same request.
  const [payment] = useState(props.payment);
  const [typed, setTyped] = useState<Record<number, string | undefined>>({});
  const announce = useRefundToast();
  const merchantTransactionId = useTransactionId();
  const refund = useMutation(useTRPC().payments.refundLines.mutationOptions(useRefreshOnError()));

  const lines = payment.lines.filter(({ left }) => left > 0);
  const chosen = lines.filter(({ position }) => typed[position] !== undefined);
  const asked = chosen.flatMap((line) => {
    const parsed = parseAmount(typed[line.position] ?? "");
    return parsed.ok && parsed.cents <= line.left ? [{ line, cents: parsed.cents }] : [];
  });
  const readable = asked.length === chosen.length ? asked : [];
  const shares = divideByLine(readable, payment.lineRefundCards);
  const total = readable.reduce((sum, { cents }) => sum + cents, 0);

  async function send(data: FormData): Promise<void> {
    if (chosen.length === 0) throw new InvalidFieldError("lines", "Choose at least one line.");
    const lineItems = chosen.map((line) => ({
      id: line.id,
      amount: readAmount(fieldOf(line), typed[line.position] ?? "", line.left),
    }));
    if (!shares) throw new InvalidFieldError("lines", "Choose fewer lines, or smaller amounts.");
    const cards = shares.map(({ id, amount }) => ({ id, amount }));
    announce(await refund.mutateAsync({ id: payment.id, merchantTransactionId, ...groundsOf(data), lineItems, cards }));
  }

  return (
    <ConfirmDialog
      title="Refund by line"
      confirmLabel={total > 0 ? `Refund ${formatMoney(total)}` : "Refund"}
      onConfirm={send}
      onClose={props.onClose}
    >
      {(errors) => (
        <>
          <div className="divide-y divide-line rounded-card border border-line">
            {lines.map((line) => (
              <LineField
                key={line.id}
                line={line}
                typed={typed[line.position]}
                error={asked.some((each) => each.line === line) ? undefined : errors[fieldOf(line)]}
                onChange={(text) => setTyped({ ...typed, [line.position]: text })}
              />
            ))}
          </div>
          <LineRefundPreview payment={payment} shares={shares} />
          <RefundGrounds errors={errors} />
          <p className="text-muted">A refund can’t be undone. It takes 5 to 10 days to show on a statement.</p>
        </>
      )}
    </ConfirmDialog>
  );
}
