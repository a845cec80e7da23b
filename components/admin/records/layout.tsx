import type { ReactNode } from "react";
import type { Agent } from "@/server/core/merchants/agent";
import { Card } from "../../ui/card";
import { Fact, Facts } from "../shell/facts";

/** A record's main content, with its details in a sidebar on a wide screen. */
export function WithSidebar({ side, children }: { side: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-1 items-start gap-4 xl:grid-cols-[minmax(0,1fr)_22.5rem]">
      <div className="space-y-4">{children}</div>
      <div className="space-y-4">{side}</div>
    </div>
  );
}

export function FactsCard({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Card title={title}>
      <Facts>{children}</Facts>
    </Card>
  );
}

export function Metadata({ pairs }: { pairs: Record<string, string> }): ReactNode {
  const entries = Object.entries(pairs);
  if (entries.length === 0) return null;
  return (
    <FactsCard title="Metadata">
      {entries.map(([key, value]) => (
        <Fact key={key} label={key}>
          {value}
        </Fact>
      ))}
    </FactsCard>
  );
}

export function agentName(agent: Agent | null): string | null {
  const name = [agent?.firstName, agent?.lastName].filter(Boolean).join(" ");
  if (!agent || !name) return agent?.userId ?? null;
  // Staff with no agent user id go by their staff id, a UUID that tells a reader nothing.
  return /^[\da-f-]{36}$/.test(agent.userId) ? name : `${name} (${agent.userId})`;
}
