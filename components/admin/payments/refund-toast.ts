"use client";

import { useToast } from "../../staff/toast";
import { formatMoney } from "../../ui/money";

export function useRefundToast(): (refund: { status: string; amount: number }) => void {
  const toast = useToast();
  return ({ status, amount }) => {
    if (status === "PARTIAL_SUCCESS")
      toast("One card was refunded, and the other was not. The timeline says why.", "danger");
    else
      toast(
        status === "PENDING" ? `The refund of ${formatMoney(amount)} is under way` : `${formatMoney(amount)} refunded`,
      );
  };
}
