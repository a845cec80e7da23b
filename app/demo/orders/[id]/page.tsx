import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { OrderPage } from "@/components/demo/order-page";
import { demoStore, ORDER_ID } from "@/server/demo/store";
import { webhooksOf } from "@/server/demo/webhooks";

export const metadata: Metadata = { title: "Your order" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  const store = demoStore();
  if (!store || !ORDER_ID.test(id)) notFound();
  // If the sandbox is away, the page says so and keeps asking.
  return <OrderPage orderId={id} known={await webhooksOf(store, id).catch(() => [])} />;
}
