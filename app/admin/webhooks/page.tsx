import type { ReactNode } from "react";
import { DeliveryList } from "@/components/admin/webhooks/delivery-list";
import { EVENT_NAMES } from "@/server/core/events/event-names";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Webhooks" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <DeliveryList eventNames={Object.values(EVENT_NAMES).flat()} />;
}
