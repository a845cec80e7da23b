"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { CHOOSABLE_EVENT_NAMES } from "@/server/core/events/event-names";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { useToast } from "../../staff/toast";
import { useTRPC } from "../../staff/trpc";
import { textsOf } from "../../staff/use-submit";
import { Checkbox } from "../../ui/checkbox";
import { Choices } from "../shell/form-parts";

interface Endpoint {
  id: string;
  events: string[];
}

export function eventCount({ events }: Endpoint): string {
  const all = CHOOSABLE_EVENT_NAMES.length;
  return events.length < all ? `${events.length} of ${all}` : `All ${all}`;
}

export function EventChoices({ chosen, error }: { chosen: readonly string[]; error?: string }): ReactNode {
  return (
    <Choices
      legend="Events"
      hint="An event that a later version adds is sent only once you choose it."
      error={error}
      className="grid gap-x-4 gap-y-1 text-[0.8125rem] wrap-anywhere sm:grid-cols-2"
    >
      {CHOOSABLE_EVENT_NAMES.map((name) => (
        <Checkbox key={name} name="events" value={name} label={name} defaultChecked={chosen.includes(name)} />
      ))}
    </Choices>
  );
}

export function EventsDialog({ endpoint, onClose }: { endpoint: Endpoint; onClose: () => void }): ReactNode {
  const toast = useToast();
  const update = useMutation(useTRPC().endpoints.update.mutationOptions({ onSuccess: () => toast("Endpoint saved") }));
  return (
    <ConfirmDialog
      wide
      title="Choose events"
      confirmLabel="Save"
      onConfirm={(data) => update.mutateAsync({ id: endpoint.id, events: textsOf(data, "events") })}
      onClose={onClose}
    >
      {(fields) => <EventChoices chosen={endpoint.events} error={fields.events} />}
    </ConfirmDialog>
  );
}
