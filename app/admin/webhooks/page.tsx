import type { ReactNode } from "react";
import { DeliveryList } from "@/components/admin/webhooks/delivery-list";
import { requireStaff } from "@/server/staff/require-staff";
import { READERS } from "@/server/staff/roles";
import { EVENT_NAMES } from "@/server/webhooks/events";

export const metadata = { title: "Webhooks" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <DeliveryList eventNames={Object.values(EVENT_NAMES).flat()} />;
}
