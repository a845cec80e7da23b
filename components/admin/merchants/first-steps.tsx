"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTRPC } from "../../staff/trpc";
import { Card } from "../../ui/card";
import { cx } from "../../ui/cx";
import { CheckIcon } from "../../ui/icons";
import type { MerchantProps } from "./settings-card";

/** Shown until the merchant's first payment. */
export function FirstSteps({ merchant }: MerchantProps): ReactNode {
  const trpc = useTRPC();
  const clients = useQuery(trpc.clients.list.queryOptions({ merchantId: merchant.id })).data;
  const endpoints = useQuery(trpc.endpoints.list.queryOptions({ merchantId: merchant.id })).data;
  const steps = [
    {
      title: "Add a webhook endpoint",
      text: "Optional. Tandem posts each outcome to it.",
      isDone: endpoints?.some(({ active }) => active),
    },
    {
      title: "Create an API client",
      text: "Its id and secret let the merchant’s server call the API.",
      isDone: clients?.some(({ revokedAt }) => !revokedAt),
    },
    { title: "Take a payment", text: "A new secret comes with a command that makes a checkout.", isDone: false },
  ];
  return (
    <Card title="First steps">
      <ol className="grid gap-4 md:grid-cols-3">
        {steps.map(({ title, text, isDone }, index) => (
          <li key={title} className="flex gap-3">
            <span
              aria-hidden
              className={cx(
                "grid size-6 shrink-0 place-items-center rounded-full text-xs font-semibold",
                isDone ? "bg-success text-white" : "bg-sunken",
              )}
            >
              {isDone ? <CheckIcon className="size-4" /> : index + 1}
            </span>
            <div>
              <p className="font-semibold">
                {title}
                {isDone && <span className="sr-only"> (done)</span>}
              </p>
              <p className="text-muted">{text}</p>
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}
