"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { useSession } from "../../staff/session";
import { useTRPC } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { Select } from "../../ui/select";

function EndpointSelect(): ReactNode {
  const { merchant } = useSession();
  const endpoints = useQuery(useTRPC().webhooks.endpoints.queryOptions()).data?.filter(({ active }) => active);
  return (
    <Select label="Endpoint" name="endpointId">
      {endpoints?.map(({ id, url, merchantName }) => (
        <option key={id} value={id}>
          {merchant ? url : `${merchantName}: ${url}`}
        </option>
      ))}
    </Select>
  );
}

/** Without an endpoint, it asks for one. It ends on the delivery's page, where the reply shows. */
export function TestEventDialog({
  endpoint,
  onClose,
}: {
  endpoint?: { id: string; url: string };
  onClose: () => void;
}): ReactNode {
  const router = useRouter();
  const send = useMutation(
    useTRPC().endpoints.sendTest.mutationOptions({
      onSuccess: ({ deliveryId }) => router.push(`/admin/webhooks/${deliveryId}`),
    }),
  );
  return (
    <ConfirmDialog
      title="Send a test event"
      confirmLabel="Send"
      onConfirm={(data) => send.mutateAsync({ id: endpoint?.id ?? textOf(data, "endpointId") })}
      onClose={onClose}
    >
      {endpoint ? <p className="font-medium wrap-anywhere">{endpoint.url}</p> : <EndpointSelect />}
      <p>
        The endpoint gets one signed event named <code>TEST_EVENT</code>, and you see its reply. No money moves.
      </p>
    </ConfirmDialog>
  );
}
