"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { useTRPC } from "../../staff/trpc";
import { Card } from "../../ui/card";
import { cx } from "../../ui/cx";
import { CheckIcon } from "../../ui/icons";
import type { MerchantProps } from "./settings-card";

interface Step {
  title: string;
  text: ReactNode;
  isDone?: boolean;
}

function Steps({ title, steps }: { title: string; steps: Step[] }): ReactNode {
  return (
    <div>
      <h3 className="mb-2 font-semibold text-muted">{title}</h3>
      <ol aria-label={title} className="grid gap-4 md:grid-cols-3">
        {steps.map(({ title: step, text, isDone }, index) => (
          <li key={step} className="flex gap-3">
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
                {step}
                {isDone && <span className="sr-only"> (done)</span>}
              </p>
              <p className="text-muted">{text}</p>
            </div>
          </li>
        ))}
      </ol>
    </div>
  );
}

const link = (href: string, text: string): ReactNode => (
  <Link href={href} prefetch={false} className="link underline">
    {text}
  </Link>
);

const BILL_STEPS: Step[] = [
  {
    title: "Bring in what is owed",
    text: <>Import a spreadsheet or add a bill, under {link("/admin/bills", "Bills")}.</>,
  },
  { title: "Send the bills", text: "By e-mail or text, or as printed statements." },
  { title: "Post what was paid", text: "Each day has a posting file for your practice system." },
];

function consoleSteps({ merchant: { agents, cardChannels, install } }: MerchantProps): Step[] {
  const works: Partial<Record<string, boolean>> = {
    TELEPHONIC_ENTRY: install.phoneEntry,
    TEXT: install.text,
    EMAIL: install.email,
    WEBFORM: agents.some(({ isAccessVerified }) => isAccessVerified),
  };
  return [
    {
      title: "Invite an agent",
      text: <>Add them under {link("/admin/staff", "Staff")}, with the role Agent.</>,
      isDone: agents.length > 0,
    },
    {
      title: "Give agents a way to take a card",
      text: "Turn on Phone keypad, Text link or E-mail link under Features and channels, below. Only an agent who is access verified can type a card.",
      isDone: cardChannels.some((channel) => works[channel]),
    },
    { title: "Answer a call", text: <>Find or add the caller in the {link("/agent", "agent console")}.</> },
  ];
}

/** Shown until the merchant's first payment. */
export function FirstSteps({ merchant }: MerchantProps): ReactNode {
  const trpc = useTRPC();
  const clients = useQuery(trpc.clients.list.queryOptions({ merchantId: merchant.id })).data;
  const endpoints = useQuery(trpc.endpoints.list.queryOptions({ merchantId: merchant.id })).data;
  const apiSteps = [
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
    { title: "Take a payment", text: "A new secret comes with a command that makes a checkout." },
  ];
  return (
    <Card title="First steps">
      <div className="space-y-5">
        <Steps title="With bills, and no code" steps={BILL_STEPS} />
        <Steps title="Through the API" steps={apiSteps} />
        <Steps title="By phone, in the console" steps={consoleSteps({ merchant })} />
      </div>
    </Card>
  );
}
