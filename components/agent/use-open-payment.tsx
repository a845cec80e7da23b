"use client";

import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { errorProblem } from "../staff/errors";
import { type Inputs, useTRPCClient } from "../staff/trpc";
import { type Confirmation, DoublePaymentDialog } from "./double-payment-dialog";
import type { Doubts } from "./types";

type Order = Inputs["console"]["openPayment"] | Inputs["console"]["openBillPayment"];

const MAX_QUESTIONS = 5;

/** `open` asks the agent whenever the server doubts that a payment is wanted. It gives the checkout's handle, or null if they go back. */
export function useOpenPayment(): { open: (order: Order) => Promise<string | null>; dialog: ReactNode } {
  const [client, queries] = [useTRPCClient(), useQueryClient()];
  const [dialog, setDialog] = useState<ReactNode>(null);

  async function ask(doubts: Doubts, amount: number): Promise<Confirmation | null> {
    void queries.invalidateQueries();
    const answer = await new Promise<Confirmation | null>((resolve) =>
      setDialog(<DoublePaymentDialog doubts={doubts} amount={amount} onAnswer={resolve} />),
    );
    setDialog(null);
    return answer;
  }

  async function open(order: Order, asked = 0): Promise<string | null> {
    try {
      const { openPayment, openBillPayment } = client.console;
      return (await ("billId" in order ? openBillPayment.mutate(order) : openPayment.mutate(order))).handle;
    } catch (error) {
      if (errorProblem(error) !== "transaction-conflict" || asked === MAX_QUESTIONS) throw error;
    }
    const { callerId, amount, confirmed } = order;
    const doubts = await client.console.doubts.query({ callerId, amount, confirmed });
    const answer = doubts.open.length + doubts.paid.length > 0 ? await ask(doubts, amount) : {};
    return answer && open({ ...order, confirmed: answer }, asked + 1);
  }

  return { open, dialog };
}
