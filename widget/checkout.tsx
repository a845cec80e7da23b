"use client";

import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { Screens } from "./screens";
import { type CheckoutProps, CheckoutProvider } from "./session/provider";
import { Shell } from "./shell/shell";

const AgentScreens = dynamic(() => import("./agent/agent-screens").then((module) => module.AgentScreens));

export function Checkout(props: CheckoutProps): ReactNode {
  return (
    <CheckoutProvider {...props}>
      <Shell>{props.view.agent ? <AgentScreens /> : <Screens />}</Shell>
    </CheckoutProvider>
  );
}
