import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { BaseButton } from "@/components/ui/base-controls";
import { Icon, PlusIcon } from "@/components/ui/icons";
import { formatMoney } from "@/components/ui/money";
import { isEligible, MAX_OF_EACH, PRODUCT_IDS, PRODUCTS, totalsOf } from "@/server/demo/catalog";
import type { Basket, ProductId } from "@/server/demo/catalog";
import { ProductPicture } from "./product-picture";

const STEP = "grid size-8 place-items-center rounded-full hover:bg-sunken aria-disabled:opacity-40";

function Item({ id, count, onCount }: { id: ProductId; count: number; onCount: (count: number) => void }): ReactNode {
  const { name, note, price } = PRODUCTS[id];
  const step = (label: string, next: number, icon: ReactNode): ReactNode => {
    const possible = next >= 0 && next <= MAX_OF_EACH;
    return (
      <BaseButton
        className={STEP}
        aria-label={`${label}: ${name}`}
        aria-disabled={!possible}
        onClick={() => possible && onCount(next)}
      >
        {icon}
      </BaseButton>
    );
  };

  return (
    <li className="flex items-center gap-3 py-3.5 sm:gap-4">
      <ProductPicture id={id} />
      <div className="min-w-0 flex-1">
        <p className="flex flex-wrap items-center gap-x-2 font-medium">
          {name} {isEligible(id) && <Badge tone="success">HSA/FSA</Badge>}
        </p>
        <p className="text-sm text-muted">{note}</p>
      </div>
      <div className="flex items-center gap-x-3 gap-y-1 max-sm:flex-col-reverse max-sm:items-end">
        <div className="flex items-center rounded-full border border-line">
          {step("One fewer", count - 1, <Icon path="M5 12h14" className="size-4" />)}
          <output className="w-4 text-center text-sm font-medium tabular-nums">{count}</output>
          {step("One more", count + 1, <PlusIcon className="size-4" />)}
        </div>
        <p className="w-16 text-right font-medium tabular-nums">{formatMoney(price * count)}</p>
      </div>
    </li>
  );
}

export function BasketList({ basket, onChange }: { basket: Basket; onChange: (basket: Basket) => void }): ReactNode {
  const { total, eligible } = totalsOf(basket);
  return (
    <>
      <ul className="divide-y divide-line border-b border-line">
        {PRODUCT_IDS.map((id) => (
          <Item key={id} id={id} count={basket[id]} onCount={(count) => onChange({ ...basket, [id]: count })} />
        ))}
      </ul>
      <dl className="mt-4 space-y-1 tabular-nums *:flex *:justify-between">
        <div className="text-sm text-muted">
          <dt>Eligible for HSA/FSA</dt>
          <dd>{formatMoney(eligible)}</dd>
        </div>
        <div className="text-lg font-semibold">
          <dt>Total</dt>
          <dd>{formatMoney(total)}</dd>
        </div>
      </dl>
    </>
  );
}
