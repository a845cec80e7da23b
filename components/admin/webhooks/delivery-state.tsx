import type { ReactNode } from "react";
import type { Outputs } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import type { Tone } from "../../ui/tone";

export type Delivery = Outputs["webhooks"]["list"]["rows"][number];

export const STATE_NAMES: Record<Delivery["state"], string> = {
  DELIVERED: "Delivered",
  QUEUED: "Queued",
  RETRYING: "Retrying",
  FAILED: "Failed",
};
const TONES: Record<Delivery["state"], Tone> = {
  DELIVERED: "success",
  QUEUED: "info",
  RETRYING: "warning",
  FAILED: "danger",
};

const isUnfinished = ({ state }: Delivery): boolean => state === "QUEUED" || state === "RETRYING";

export function DeliveryState({ delivery }: { delivery: Delivery }): ReactNode {
  if (isUnfinished(delivery) && !delivery.isEndpointActive) return <Badge>Paused</Badge>;
  return <Badge tone={TONES[delivery.state]}>{STATE_NAMES[delivery.state]}</Badge>;
}

/** The polling interval in ms while any of the deliveries is queued or retrying, and otherwise false. */
export function pollingFor(deliveries: Delivery[]): number | false {
  const moving = deliveries.filter((delivery) => delivery.isEndpointActive && isUnfinished(delivery));
  if (moving.length === 0) return false;
  return moving.some(({ state }) => state === "QUEUED") ? 1000 : 5000;
}

export function replyName({ status }: { status: number | null }): string {
  return status === null ? "No reply" : `HTTP ${status}`;
}
