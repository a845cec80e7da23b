"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { CHOOSABLE_EVENT_NAMES } from "@/server/core/events/event-names";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { useSession } from "../../staff/session";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { textOf, textsOf } from "../../staff/use-submit";
import { TextField } from "../../ui/field";
import { useResume } from "../webhooks/use-resume";
import { AuthFields, chosenAuth } from "./endpoint-auth";
import { EventChoices } from "./endpoint-events";

export type Endpoint = Outputs["endpoints"]["list"][number];

interface DialogProps {
  endpoint: Endpoint;
  onSecret: (secret: string) => void;
  onClose: () => void;
}

/** Without an endpoint, it adds one. */
export function AddressDialog({
  merchantId,
  endpoint,
  onSecret,
  onClose,
}: Omit<DialogProps, "endpoint"> & { merchantId: string; endpoint?: Endpoint }): ReactNode {
  const trpc = useTRPC();
  const create = useMutation(trpc.endpoints.create.mutationOptions({ gcTime: 0 }));
  const update = useMutation(trpc.endpoints.update.mutationOptions());
  const { sandboxUrl } = useSession();
  const toast = useToast();

  async function save(data: FormData): Promise<void> {
    const url = textOf(data, "url");
    if (!endpoint)
      return onSecret(
        (await create.mutateAsync({ merchantId, url, events: textsOf(data, "events"), auth: chosenAuth(data) })).secret,
      );
    await update.mutateAsync({ id: endpoint.id, url });
    toast("Endpoint saved");
  }

  const hint = sandboxUrl
    ? `The sandbox has a receiver at ${sandboxUrl}/receiver/any-name`
    : "An HTTPS address on the public internet. Redirects are not followed.";
  return (
    <ConfirmDialog
      wide={!endpoint}
      title={endpoint ? "Change the address" : "Add a webhook endpoint"}
      confirmLabel={endpoint ? "Save" : "Add endpoint"}
      onConfirm={save}
      onClose={onClose}
    >
      {(fields) => (
        <>
          <TextField
            label="URL"
            name="url"
            type="url"
            defaultValue={endpoint?.url}
            placeholder="https://example.com/webhooks/tandem"
            autoComplete="off"
            hint={hint}
            error={fields.url}
          />
          {!endpoint && <AuthFields auth={null} errors={fields} />}
          {!endpoint && <EventChoices chosen={CHOOSABLE_EVENT_NAMES} error={fields.events} />}
        </>
      )}
    </ConfirmDialog>
  );
}

export function RotateDialog({ endpoint, onSecret, onClose }: DialogProps): ReactNode {
  const rotate = useMutation(useTRPC().endpoints.rotate.mutationOptions({ gcTime: 0 }));
  const run = async (): Promise<void> => onSecret((await rotate.mutateAsync({ id: endpoint.id })).secret);
  return (
    <ConfirmDialog title="Rotate the signing secret?" confirmLabel="Rotate secret" onConfirm={run} onClose={onClose}>
      <p>
        For 24 hours each webhook is signed with both the present secret and the new one, so the receiver can change
        over without missing any.
      </p>
      {endpoint.oldSecretEndsAt && (
        <p className="font-medium">A rotation is under way already. The oldest secret stops at once.</p>
      )}
    </ConfirmDialog>
  );
}

export function EndRotationDialog({ endpoint, onClose }: DialogProps): ReactNode {
  const toast = useToast();
  const end = useMutation(
    useTRPC().endpoints.endRotation.mutationOptions({ onSuccess: () => toast("The old secret is retired") }),
  );
  return (
    <ConfirmDialog
      title="Retire the old secret now?"
      confirmLabel="Retire old secret"
      onConfirm={() => end.mutateAsync({ id: endpoint.id })}
      onClose={onClose}
    >
      <p>Webhooks are then signed with the new secret alone. A receiver that still has the old one will reject them.</p>
    </ConfirmDialog>
  );
}

export function ResumeDialog({ endpoint, onClose }: DialogProps): ReactNode {
  const resume = useResume(endpoint.id);
  return (
    <ConfirmDialog title="Resume this endpoint?" confirmLabel="Resume endpoint" onConfirm={resume} onClose={onClose}>
      <p>
        Every webhook that has waited is sent now. If the receiver again asks Tandem to stop, they are kept as before.
      </p>
    </ConfirmDialog>
  );
}

export function SwitchDialog({ endpoint: { id, active }, onClose }: DialogProps): ReactNode {
  const toast = useToast();
  const update = useMutation(
    useTRPC().endpoints.update.mutationOptions({
      onSuccess: () => toast(active ? "Endpoint disabled" : "Endpoint enabled"),
    }),
  );
  const verb = active ? "Disable" : "Enable";
  return (
    <ConfirmDialog
      danger={active}
      title={`${verb} this endpoint?`}
      confirmLabel={`${verb} endpoint`}
      onConfirm={() => update.mutateAsync({ id, active: !active })}
      onClose={onClose}
    >
      <p>
        {active ? "It gets no webhooks until it is enabled again." : "It gets webhooks again from now on."} Events from
        while it is off are not sent, but GET /v2/events lists them.
      </p>
    </ConfirmDialog>
  );
}
