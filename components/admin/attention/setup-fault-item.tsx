"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Time } from "../../staff/time";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { pluralize } from "../records/labels";
import { Item } from "../remedies/item";
import { RemedyButton } from "../remedies/remedy-button";

type SetupFault = Outputs["attention"]["list"]["setupFaults"][number];

const SERVICES: Record<SetupFault["service"], string> = {
  PROCESSOR: "Payments",
  EMAIL: "E-mail",
  TEXT: "Texts",
  TELEPHONY: "Phone entry",
};

export function SetupFaultItem({ fault }: { fault: SetupFault }): ReactNode {
  const { id, service, merchantName, cause, remedy, refusals, lastSeenAt, endsByItself } = fault;
  const dismiss = useMutation(useTRPC().attention.dismissSetupFault.mutationOptions());
  const title = (
    <span className="wrap-anywhere">
      {SERVICES[service]}
      {merchantName && ` at ${merchantName}`}: {cause}
    </span>
  );
  const remedies = !endsByItself && <RemedyButton run={() => dismiss.mutateAsync({ id })}>Mark as mended</RemedyButton>;
  return (
    <Item title={title} remedies={remedies}>
      <p className="wrap-anywhere">{remedy}</p>
      {pluralize(refusals, "refusal")} · Latest <Time value={lastSeenAt} />
    </Item>
  );
}
