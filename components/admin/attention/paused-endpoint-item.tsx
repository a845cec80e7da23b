"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { Time } from "../../staff/time";
import type { Outputs } from "../../staff/trpc";
import { ButtonLink } from "../../ui/button";
import { Item } from "../remedies/item";
import { RemedyButton } from "../remedies/remedy-button";
import { useResume } from "../webhooks/use-resume";

type PausedEndpoint = Outputs["attention"]["list"]["pausedEndpoints"][number];

export function PausedEndpointItem({ id, url, at, merchantId, merchantName }: PausedEndpoint): ReactNode {
  const resume = useResume(id);
  const title = (
    <Link href={`/admin/webhooks?endpointId=${id}`} prefetch={false} className="link wrap-anywhere">
      {url}
    </Link>
  );
  const remedies = (
    <>
      <RemedyButton run={resume}>Resume</RemedyButton>
      <ButtonLink variant="secondary" size="sm" href={`/admin/merchants/${merchantId}`}>
        Open the merchant
      </ButtonLink>
    </>
  );
  return (
    <Item title={title} remedies={remedies}>
      {merchantName} · Since <Time value={at} />
    </Item>
  );
}
