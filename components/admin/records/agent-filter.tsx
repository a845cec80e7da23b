"use client";

import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { NO_AGENT } from "@/server/backoffice/lists/labels";
import { useTRPC } from "../../staff/trpc";
import { SelectFilter } from "../shell/filters";

export function AgentFilter(): ReactNode {
  const agents = useQuery(useTRPC().payments.agents.queryOptions()).data ?? [];
  const chosen = useSearchParams().get("agent");
  const options = [
    ...agents.map(({ id, name }) => ({
      value: id,
      label: agents.some((other) => other.id !== id && other.name === name) ? `${name} (${id})` : name,
    })),
    { value: NO_AGENT, label: "No agent" },
  ];
  // A filter that is in force must never read "Any agent".
  if (chosen && !options.some(({ value }) => value === chosen)) options.unshift({ value: chosen, label: chosen });
  return <SelectFilter name="agent" label="Agent" options={options} />;
}
