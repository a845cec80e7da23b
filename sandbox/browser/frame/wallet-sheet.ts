import type { Config } from "../protocol";
import { button, h } from "./dom";
import { brandOf } from "./input-rules";
import { cardLabel, showPanel, summary } from "./panel";
import { emit } from "./parent";
import type { Screen } from "./parent";
import { formatMoney, TEXTS } from "./texts";
import { WALLET_CARDS, WALLET_NAMES } from "./wallets";

export function showWalletSheet({ wallet, amount, business, language }: Config<"sheet">): Screen {
  const texts = TEXTS[language];
  const total = amount === undefined ? undefined : formatMoney(amount, language);
  const cards = WALLET_CARDS.map(({ number, result }, index) => {
    const input = h("input", { type: "radio", name: "card", value: number.slice(-4) });
    input.checked = index === 0;
    const card = cardLabel(brandOf(number), number.slice(-4));
    return { input, label: h("label", { class: "Tab" }, input, card, h("small", {}, texts[result])) };
  });
  const dismiss = (): void => emit({ name: "sheet-closed", choice: null });
  const confirm = (): void =>
    emit({ name: "sheet-closed", choice: { wallet, cardIndex: cards.findIndex(({ input }) => input.checked) } });

  const focus = showPanel(
    WALLET_NAMES[wallet],
    texts,
    dismiss,
    h("div", { class: "List", role: "radiogroup", "aria-label": texts.card }, ...cards.map(({ label }) => label)),
    summary([
      [texts.payTo, business],
      [texts.total, total],
    ]),
    button({ class: "Action Action--main", name: "confirm" }, confirm, total ? `${texts.pay} ${total}` : texts.confirm),
    h("p", { class: "Note" }, texts.sheetNote),
  );
  return { focus, dismiss };
}
