import type { ReactNode } from "react";
import type { OverpaidBillRow } from "@/server/backoffice/attention/overpaid-bills";
import { formatMoney } from "../../ui/money";
import { RecordLink } from "../records/labels";
import { Item } from "../remedies/item";

export function OverpaidBillItem({ bill }: { bill: OverpaidBillRow }): ReactNode {
  const { reference, status, overpaidAmount, merchantName, paymentId } = bill;
  const refund = paymentId && (
    <RecordLink to="payments" id={paymentId}>
      Open the payment
    </RecordLink>
  );
  const title = (
    <>
      {formatMoney(overpaidAmount)} to refund on bill{" "}
      <RecordLink to="bills" id={bill.id}>
        <bdi>{reference}</bdi>
      </RecordLink>
    </>
  );
  return (
    <Item title={title} remedies={refund}>
      {merchantName} · {status === "VOID" ? "The bill is void" : "More was paid than its total"}
    </Item>
  );
}
