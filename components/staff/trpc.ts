"use client";

import type { inferRouterInputs, inferRouterOutputs } from "@trpc/server";
import { createTRPCContext } from "@trpc/tanstack-react-query";
import type { StaffRouter } from "@/server/trpc/staff/router";

export type Inputs = inferRouterInputs<StaffRouter>;
export type Outputs = inferRouterOutputs<StaffRouter>;

export const { TRPCProvider, useTRPC, useTRPCClient } = createTRPCContext<StaffRouter>();
