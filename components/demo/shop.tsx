import { useEffect, useRef } from "react";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { ArrowLeftIcon, LockIcon } from "@/components/ui/icons";
import { formatMoney } from "@/components/ui/money";
import { totalsOf } from "@/server/demo/catalog";
import type { Basket } from "@/server/demo/catalog";
import { isPayingMode, type Mode } from "@/server/checkout/sessions/modes";
import type { ReceivedWebhook } from "@/server/demo/webhooks";
import { TandemCheckout } from "@/widget/embed/react";
import { BasketList } from "./basket";
import type { Setup } from "./controls";
import { OrderStatus } from "./order-status";
import type { OrderControl } from "./use-order";

const ACTIONS: Record<Mode, string> = {
  PAYMENT: "Check out",
  PAYMENT_WITH_WALLET: "Check out",
  PAYMENT_METHOD_ENTRY: "Add a payment method",
  WALLET: "Manage payment methods",
  PAYMENT_METHOD_SELECT: "Choose a method for refills",
  PAYMENT_METHOD_DISPLAY: "Show my payment method",
};

interface ShopProps {
  baseUrl: string;
  setup: Setup;
  basket: Basket;
  onBasket: (basket: Basket) => void;
  control: OrderControl;
  webhooks: ReceivedWebhook[];
}

/** Takes the focus from the button that it replaces. */
function InlineBar({ label, onBack }: { label: string; onBack: () => void }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  return (
    <div className="flex items-center justify-between gap-2 border-b border-line py-2 pr-4 pl-1.5">
      <Button variant="quiet" size="sm" onClick={onBack}>
        <ArrowLeftIcon className="size-4" /> Back to the store
      </Button>
      <h2 ref={heading} tabIndex={-1} className="scroll-mt-20 text-sm text-muted max-sm:sr-only">
        {label}
      </h2>
    </div>
  );
}

function Cart({ setup, basket, onBasket, control }: ShopProps): ReactNode {
  const paying = isPayingMode(setup.mode);
  return (
    <div className="p-4 sm:p-6">
      <h2 className="text-title">{paying ? "Your cart" : "Your account"}</h2>
      {paying ? (
        <BasketList basket={basket} onChange={onBasket} />
      ) : (
        <p className="mt-2 text-muted">Keep a card or a bank account on file, and your refills are ready sooner.</p>
      )}
      {control.failure && (
        <Alert tone="danger" className="mt-4 text-sm">
          {control.failure}
        </Alert>
      )}
      <Button size="lg" className="mt-5 w-full" busy={control.placing} onClick={() => control.start(basket, setup)}>
        {!control.placing && <LockIcon />}
        {ACTIONS[setup.mode]}
      </Button>
    </div>
  );
}

/** What the pharmacy's customer sees: the basket, then the checkout in place of it or above it. */
export function Shop(props: ShopProps): ReactNode {
  const { baseUrl, setup, basket, control, webhooks } = props;
  const { order, open, ended } = control;
  const inline = open && setup.display === "inline";
  const label = isPayingMode(setup.mode) ? `Your order: ${formatMoney(totalsOf(basket).total)}` : "Your account";
  return (
    <>
      {inline && <InlineBar label={label} onBack={control.reset} />}
      {/* The order's status is hidden while the shopper pays, because it would push the checkout down. */}
      {order && (!open || ended) && (
        <div className="px-4 pt-4 empty:hidden">
          <OrderStatus orderId={order.id} webhooks={webhooks} />
        </div>
      )}
      {!inline && <Cart {...props} />}
      {order && open && setup.display !== "hosted" && (
        <TandemCheckout
          baseUrl={baseUrl}
          checkoutSessionId={order.checkoutSessionId}
          display={setup.display}
          language={setup.language}
          {...control.callbacks}
        />
      )}
    </>
  );
}
