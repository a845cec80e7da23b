import type { ReactNode } from "react";
import { Badge } from "../../ui/badge";
import { Status } from "../records/statuses";
import { type DisputeRow, needsAnswer } from "./dispute";

export function DisputeStatus({ dispute }: { dispute: DisputeRow }): ReactNode {
  if (needsAnswer(dispute)) return <Badge tone="warning">Needs an answer</Badge>;
  // The processor ends every inquiry the same way, even one that a refund closed, so nobody has won it.
  if (dispute.isInquiry && dispute.status === "WON") return <Badge tone="neutral">Closed</Badge>;
  return dispute.status === "INITIATED" ? <Badge tone="info">Under review</Badge> : <Status status={dispute.status} />;
}
