"use client";

import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import type { ReceivedWebhook } from "@/server/demo/webhooks";
import { OrderStatus } from "./order-status";
import { ShopFrame } from "./shop-frame";
import { SiteHeader } from "./site-header";
import { useWebhooks } from "./store-api";
import { WebhookList } from "./webhook-list";

/** Where a shopper returns to from the hosted checkout. */
export function OrderPage({ orderId, known }: { orderId: string; known: ReceivedWebhook[] }): ReactNode {
  const feed = useWebhooks(orderId, known);
  return (
    <div className="min-h-dvh bg-canvas">
      <SiteHeader />
      <main className="mx-auto grid max-w-5xl items-start gap-5 px-4 py-6 sm:px-6 md:grid-cols-[2fr_3fr] md:py-12">
        <ShopFrame>
          <div className="space-y-4 p-4 sm:p-6">
            <div>
              <h1 className="text-title">Your order</h1>
              <p className="font-mono text-sm text-muted">{orderId}</p>
            </div>
            <OrderStatus orderId={orderId} webhooks={feed.webhooks}>
              <Alert tone="neutral" title="No payment so far">
                <p className="text-sm">This page changes as soon as a webhook tells of one.</p>
              </Alert>
            </OrderStatus>
            <p className="text-sm text-muted">
              This is the merchant’s side. It learns the outcome from Tandem’s webhook, and checks the signature with
              its own secret.
            </p>
            <div className="grid gap-2">
              <ButtonLink href="/demo">Try more in the store</ButtonLink>
              <ButtonLink href="/admin" variant="secondary">
                Open the dashboard
              </ButtonLink>
            </div>
          </div>
        </ShopFrame>
        <WebhookList {...feed} expanded />
      </main>
    </div>
  );
}
