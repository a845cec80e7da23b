"use client";

import { useState } from "react";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { FIRST_BASKET } from "@/server/demo/catalog";
import type { Basket } from "@/server/demo/catalog";
import { isPayingMode } from "@/server/checkout/sessions/modes";
import type { KnownShopper } from "@/server/demo/choices";
import { ScenarioPicker, Settings } from "./controls";
import type { Setup } from "./controls";
import { SCENARIOS } from "./scenarios";
import type { Scenario } from "./scenarios";
import { Shop } from "./shop";
import { ShopFrame } from "./shop-frame";
import { SiteHeader } from "./site-header";
import { useWebhooks } from "./store-api";
import { TestNumbers } from "./test-numbers";
import { useOrder } from "./use-order";
import { WebhookList } from "./webhook-list";

function Callbacks({ calls = [] }: { calls: string[] | undefined }): ReactNode {
  return (
    <Card title="Callbacks" aria-label="Callbacks">
      {calls.length === 0 && <p className="text-sm text-muted">What the embed tells the store’s page appears here.</p>}
      <ol className="space-y-1 font-mono text-[0.8125rem]">
        {calls.map((call, place) => (
          <li key={place}>{call}</li>
        ))}
      </ol>
    </Card>
  );
}

interface StorefrontProps {
  baseUrl: string;
  customers: Record<KnownShopper, { firstName: string }>;
  hasPartialApproval: boolean;
}

export function Storefront({ baseUrl, customers, hasPartialApproval }: StorefrontProps): ReactNode {
  const [scenario, setScenario] = useState<Scenario | null>(SCENARIOS[0]);
  const [setup, setSetup] = useState<Setup>({ ...SCENARIOS[0].choices, display: "inline", language: "en" });
  const [basket, setBasket] = useState(FIRST_BASKET);
  const control = useOrder();
  const feed = useWebhooks(control.order?.id);
  const offered = SCENARIOS.filter(({ choices }) => hasPartialApproval || choices.charge !== "partial");

  function change(changes: Partial<Setup>, picked = changes.display || changes.language ? scenario : null): void {
    const next = { ...setup, ...changes };
    // A guest has no saved methods to work on.
    setSetup(next.shopper === "guest" && !isPayingMode(next.mode) ? { ...next, shopper: "twoCards" } : next);
    setScenario(picked);
    control.reset();
  }

  function changeBasket(next: Basket): void {
    setBasket(next);
    control.reset();
  }

  return (
    <div className="min-h-dvh bg-canvas">
      <SiteHeader wide />
      <main className="mx-auto grid max-w-[86rem] grid-cols-1 items-start gap-5 px-4 py-6 sm:px-6 md:grid-cols-[19rem_minmax(0,1fr)] md:grid-rows-[auto_1fr] xl:grid-cols-[19rem_minmax(0,1fr)_21.5rem]">
        <h1 className="sr-only">Demo store</h1>
        <div className="space-y-5 md:row-span-2">
          <ScenarioPicker offered={offered} scenario={scenario} onPick={(picked) => change(picked.choices, picked)} />
          <Settings setup={setup} onChange={change} />
        </div>
        <ShopFrame greeting={setup.shopper === "guest" ? "Guest" : `Hello, ${customers[setup.shopper].firstName}`}>
          <Shop {...{ baseUrl, setup, basket, control }} onBasket={changeBasket} webhooks={feed.webhooks} />
        </ShopFrame>
        <div className="space-y-5">
          <WebhookList {...feed} />
          <Callbacks calls={control.calls} />
          <TestNumbers />
        </div>
      </main>
    </div>
  );
}
