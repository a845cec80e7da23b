import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { BaseButton, NativeForm } from "@/components/ui/base-controls";
import { buttonClass } from "@/components/ui/button";
import { ArrowRightIcon, Icon, PhoneIcon } from "@/components/ui/icons";
import { formatMoney } from "@/components/ui/money";
import { FIRST_BASKET, totalsOf } from "@/server/demo/catalog";
import { SiteHeader } from "./site-header";
import { SplitPicture } from "./split-picture";

const LINKS = [
  {
    href: "/demo",
    name: "Demo store",
    text: "A pharmacy with the checkout embedded. Try each mode and flow.",
    icon: <Icon path="M5 8h14l1 12H4ZM9 11V7a3 3 0 0 1 6 0v4" />,
  },
  {
    href: "/docs",
    name: "API docs",
    text: "Sessions, payments, refunds and signed webhooks.",
    icon: <Icon path="m8 7-5 5 5 5m8-10 5 5-5 5M13.5 5l-3 14" />,
  },
  {
    href: "/admin",
    name: "Dashboard",
    text: "Payments, refunds, disputes and reconciliation.",
    icon: <Icon path="M4 20h16M7 16v-5m5 5V5m5 11V9" />,
  },
  { href: "/agent", name: "Agent console", text: "Take a payment by phone, text or e-mail link.", icon: <PhoneIcon /> },
];

const BILL_ERRORS = new Map([
  ["refused", "The API refused it. Check in the dashboard that Maple Street Pharmacy and its API client are active."],
  ["unreachable", "The gateway or the sandbox did not answer. Try again in a moment."],
]);

function Links(): ReactNode {
  return (
    <section aria-labelledby="links">
      <h2 id="links" className="sr-only">
        Look around
      </h2>
      <ul className="grid gap-3 sm:grid-cols-2 lg:grid-cols-4">
        {LINKS.map(({ href, name, text, icon }) => (
          <li key={href}>
            <a
              href={href}
              className="flex h-full gap-3 rounded-card border border-line bg-surface p-4 shadow-card hover:border-accent lg:flex-col"
            >
              <span className="grid size-10 shrink-0 place-items-center rounded-control bg-accent/10 text-accent">
                {icon}
              </span>
              <span>
                <span className="block font-semibold">{name}</span>
                <span className="mt-0.5 block text-sm text-muted">{text}</span>
              </span>
            </a>
          </li>
        ))}
      </ul>
      <p className="mt-5 text-sm text-muted">
        The logins for the dashboard and the agent console are printed where you started Tandem.
      </p>
    </section>
  );
}

/** The home page in sandbox mode. `billError` says why the last demo bill could not be made. */
export function SandboxHome({ billError }: { billError: string | undefined }): ReactNode {
  const error = BILL_ERRORS.get(billError ?? "");
  const { total, eligible } = totalsOf(FIRST_BASKET);
  return (
    <div className="min-h-dvh bg-canvas">
      <SiteHeader />
      <main className="mx-auto max-w-5xl px-4 pb-12 sm:px-6">
        <div className="grid items-center gap-10 py-10 md:grid-cols-[1.15fr_1fr] md:py-16">
          <div>
            <h1 className="text-4xl/[1.1] font-semibold tracking-tight sm:text-5xl/[1.08]">
              Two cards.
              <br />
              One payment.
            </h1>
            <p className="mt-5 max-w-md text-lg text-pretty text-muted">
              Tandem is a checkout for healthcare bills. A patient can share a bill between two cards, and either both
              are charged or neither is.
            </p>
            <NativeForm action="/demo/bill" className="mt-7">
              <BaseButton type="submit" className={buttonClass({ size: "lg", className: "max-sm:w-full" })}>
                Pay a {formatMoney(total)} demo bill <ArrowRightIcon />
              </BaseButton>
            </NativeForm>
            <p className="mt-3 max-w-sm text-sm text-muted">
              An HSA card can pay {formatMoney(eligible)} of it, and another card pays the rest. The test cards are on
              the next page.
            </p>
            {error && (
              <Alert tone="danger" title="The demo bill could not be made" className="mt-4 text-sm">
                {error}
              </Alert>
            )}
          </div>
          <SplitPicture />
        </div>
        <Links />
      </main>
    </div>
  );
}
