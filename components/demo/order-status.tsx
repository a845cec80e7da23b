import { useState } from "react";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import type { Tone } from "@/components/ui/tone";
import type { ReceivedWebhook } from "@/server/demo/webhooks";
import { callStore } from "./store-api";

const STATUS_AFTER = new Map<string, { tone: Tone; title: string; text: string }>([
  ["PAYMENT_SUCCEEDED", { tone: "success", title: "Order paid", text: "The pharmacy is packing it now." }],
  ["PAYMENT_ACCEPTED", { tone: "info", title: "Bank debit under way", text: "The order ships when it settles." }],
  ["PAYMENT_AUTHORIZED", { tone: "info", title: "Money on hold", text: "As the pharmacy, you decide what happens." }],
  ["PAYMENT_FAILED", { tone: "warning", title: "Not paid yet", text: "The last try failed, and nothing was charged." }],
  ["PAYMENT_CANCELED", { tone: "neutral", title: "Order canceled", text: "Any hold has been released." }],
]);

function HoldActions({ orderId }: { orderId: string }): ReactNode {
  const [chosen, setChosen] = useState<string | null>(null);
  const [failure, setFailure] = useState("");

  function settle(action: "capture" | "cancel"): void {
    if (chosen) return;
    setChosen(action);
    setFailure("");
    callStore(`orders/${orderId}/hold`, { action }).catch((error: Error) => {
      setFailure(error.message);
      setChosen(null);
    });
  }

  return (
    <>
      <div className="flex flex-wrap gap-2 pt-1.5">
        <Button busy={chosen === "capture"} onClick={() => settle("capture")}>
          Capture
        </Button>
        <Button busy={chosen === "cancel"} onClick={() => settle("cancel")} variant="secondary">
          Release
        </Button>
      </div>
      {failure && <p className="text-danger">{failure}</p>}
    </>
  );
}

interface OrderStatusProps {
  orderId: string;
  webhooks: ReceivedWebhook[];
  /** Shown while no webhook has told of a payment. */
  children?: ReactNode;
}

/** Like any merchant, the store believes its verified webhooks, not the browser. */
export function OrderStatus({ orderId, webhooks, children }: OrderStatusProps): ReactNode {
  const name = webhooks.findLast((webhook) => webhook.verified && STATUS_AFTER.has(webhook.name))?.name;
  const status = STATUS_AFTER.get(name ?? "");
  if (!status) return children;
  return (
    <Alert tone={status.tone} title={status.title}>
      <p className="text-sm">{status.text}</p>
      {name === "PAYMENT_AUTHORIZED" && <HoldActions orderId={orderId} />}
    </Alert>
  );
}
