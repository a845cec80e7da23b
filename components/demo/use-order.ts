import { useRef, useState } from "react";
import type { Basket } from "@/server/demo/catalog";
import type { Order } from "@/server/demo/orders";
import type { CheckoutCallbacks } from "@/widget/embed";
import type { Setup } from "./controls";
import { callStore } from "./store-api";

interface OrderState {
  order?: Order;
  placing?: boolean;
  /** The checkout is on screen. */
  open?: boolean;
  /** The checkout session has ended, so it cannot be reopened. */
  ended?: boolean;
  failure?: string;
  /** The embed's callbacks so far, in words. */
  calls?: string[];
}

export interface OrderControl extends OrderState {
  callbacks: CheckoutCallbacks;
  /** Places an order, or reopens the checkout of one that is unfinished. */
  start(basket: Basket, setup: Setup): Promise<void>;
  reset(): void;
}

export function useOrder(): OrderControl {
  const [state, setState] = useState<OrderState>({});
  // A reply for settings that have since changed is dropped.
  const latestRequest = useRef(0);
  const note = (call: string, change?: OrderState): void =>
    setState((now) => ({ ...now, ...change, calls: [...(now.calls ?? []), call] }));

  async function start(basket: Basket, { display, ...choices }: Setup): Promise<void> {
    if (state.order && !state.ended) return setState({ ...state, open: true });
    const thisRequest = ++latestRequest.current;
    const hosted = display === "hosted";
    setState({ placing: true });
    const placed = await callStore<Order>("orders", { basket, ...choices, hosted }).then(
      (order): OrderState => ({ order, open: true }),
      (error: Error): OrderState => ({ failure: error.message }),
    );
    if (thisRequest !== latestRequest.current) return;
    setState(hosted ? { failure: placed.failure } : placed);
    if (hosted && placed.order) location.assign(placed.order.hostedUrl);
  }

  return {
    ...state,
    start,
    reset() {
      latestRequest.current++;
      setState({});
    },
    callbacks: {
      onReady: () => note("onReady"),
      onSuccess: ({ payment }) => note(`onSuccess ${payment?.status ?? ""}`, { ended: true }),
      onSelect: ({ paymentMethod }) => note(`onSelect •••• ${paymentMethod.last4}`),
      onError: ({ code }) => note(`onError ${code}`, { ended: code.startsWith("SESSION_") }),
      onCancel: ({ reason }) => note(`onCancel ${reason}`, { ended: reason === "canceled" }),
      onClose: () => note("onClose", { open: false }),
    },
  };
}
