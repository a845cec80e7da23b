"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useOptimistic, useTransition } from "react";
import { ALL_MERCHANTS, MERCHANT_COOKIE } from "@/server/staff/policy";
import { Select } from "../ui/select";
import { useSession } from "./session";

function remember(merchantId: string): void {
  document.cookie = `${MERCHANT_COOKIE}=${merchantId}; Path=/; SameSite=Lax`;
  // A cursor belongs to the list that it came from.
  const url = new URL(location.href);
  url.searchParams.delete("cursor");
  if (url.href !== location.href) history.replaceState(null, "", url);
}

/** An admin's choice of merchant. Everyone else sees the name of their own. */
export function MerchantSwitcher({ allLabel = "All merchants" }: { allLabel?: string }): ReactNode {
  const { staff, merchant, merchants } = useSession();
  const router = useRouter();
  const [, startTransition] = useTransition();
  const [chosen, setChosen] = useOptimistic(merchant?.id ?? ALL_MERCHANTS);
  if (staff.role !== "ADMIN") return <p className="min-w-0 truncate text-sm font-semibold">{merchant?.name}</p>;

  function choose(merchantId: string): void {
    remember(merchantId);
    startTransition(() => {
      setChosen(merchantId);
      router.refresh();
    });
  }

  return (
    <Select
      label="Viewing"
      hideLabel
      className="w-60 min-w-0 font-medium"
      value={chosen}
      onChange={(event) => choose(event.target.value)}
    >
      <option value={ALL_MERCHANTS}>{allLabel}</option>
      {merchants.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </Select>
  );
}
