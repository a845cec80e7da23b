"use client";

import { MutationCache, QueryCache, QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { createTRPCClient, httpLink, type TRPCClient } from "@trpc/client";
import { type ReactNode, useState } from "react";
import type { StaffSession } from "@/server/staff/describe-session";
import { ALL_MERCHANTS, MERCHANT_HEADER } from "@/server/staff/policy";
import type { StaffRouter } from "@/server/trpc/staff/router";
import { errorStatus } from "./errors";
import { IdleWarning } from "./idle-warning";
import { leaveToSignIn, SessionContext } from "./session";
import { Toasts } from "./toast";
import { TRPCProvider } from "./trpc";

function onError(error: unknown): void {
  if (errorStatus(error) === 401) leaveToSignIn();
}

function createQueryClient(): QueryClient {
  const client: QueryClient = new QueryClient({
    queryCache: new QueryCache({ onError }),
    mutationCache: new MutationCache({
      onError,
      // Awaited, so that a dialog closes onto a page that already shows the change.
      onSuccess: (_data, _input, _result, { meta }) => (meta?.keepQueries ? undefined : client.invalidateQueries()),
    }),
    // Offline, a call should fail in view. Left to itself, React Query would hold a refund and send it later.
    defaultOptions: {
      queries: {
        networkMode: "always",
        retry: (failures, error) => failures < 2 && (errorStatus(error) ?? 500) >= 500,
      },
      mutations: { networkMode: "always" },
    },
  });
  return client;
}

function createClient(merchantId: string): TRPCClient<StaffRouter> {
  return createTRPCClient<StaffRouter>({
    links: [httpLink({ url: "/api/staff", headers: { [MERCHANT_HEADER]: merchantId } })],
  });
}

function Clients({ merchantId, children }: { merchantId: string; children: ReactNode }): ReactNode {
  const [queryClient] = useState(createQueryClient);
  const [trpcClient] = useState(() => createClient(merchantId));
  return (
    <QueryClientProvider client={queryClient}>
      <TRPCProvider trpcClient={trpcClient} queryClient={queryClient}>
        {children}
      </TRPCProvider>
    </QueryClientProvider>
  );
}

export function StaffProvider({ session, children }: { session: StaffSession; children: ReactNode }): ReactNode {
  const merchantId = session.merchant?.id ?? ALL_MERCHANTS;
  return (
    <SessionContext value={session}>
      <Toasts>
        <Clients key={merchantId} merchantId={merchantId}>
          {children}
          <IdleWarning />
        </Clients>
      </Toasts>
    </SessionContext>
  );
}
