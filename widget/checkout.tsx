"use client";

import type { ReactNode } from "react";
import { Screens } from "./screens";
import { type CheckoutProps, CheckoutProvider } from "./session/provider";
import { Shell } from "./shell/shell";

export function Checkout(props: CheckoutProps): ReactNode {
  return (
    <CheckoutProvider {...props}>
      <Shell>
        <Screens />
      </Shell>
    </CheckoutProvider>
  );
}
