"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Card } from "../../ui/card";
import { Checkbox } from "../../ui/checkbox";
import { errorMessage } from "../errors";
import { QueryView } from "../query-view";
import { useSession } from "../session";
import { timeZoneName } from "../time";
import { useToast } from "../toast";
import { useTRPC } from "../trpc";

export function DailySummaryCard({ className }: { className?: string }): ReactNode {
  const { staff, timeZone } = useSession();
  const { attention } = useTRPC();
  const toast = useToast();
  const query = useQuery(attention.summaryChoice.queryOptions());
  const choose = useMutation(
    attention.chooseSummary.mutationOptions({
      onSuccess: (_, { isOn }) => toast(`Daily e-mail turned ${isOn ? "on" : "off"}`),
    }),
  );
  return (
    <Card title="Daily e-mail" className={className}>
      <QueryView query={query}>
        {({ isOn, isAvailable }) => (
          <Checkbox
            label="Send me a daily e-mail of what needs attention"
            hint={
              isAvailable
                ? `It goes to ${staff.email} at 7\u00a0AM, ${timeZoneName(timeZone)} time, unless all is well. It holds counts and names no patient.`
                : "Tandem sends no e-mail until SMTP_URL is set."
            }
            error={choose.error && errorMessage(choose.error)}
            checked={choose.isPending ? choose.variables.isOn : isOn}
            disabled={!isAvailable && !isOn}
            onChange={({ target }) => choose.mutate({ isOn: target.checked })}
          />
        )}
      </QueryView>
    </Card>
  );
}
