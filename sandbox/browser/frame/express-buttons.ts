import type { Config, Wallet } from "../protocol";
import { createPaymentMethod } from "./api";
import { button, h } from "./dom";
import { emit } from "./parent";
import type { Screen } from "./parent";
import { TEXTS } from "./texts";
import { WALLET_NAMES, walletParams } from "./wallets";

const DEFAULT_HEIGHT_PX = 44;

/** The inside of the Express Checkout Element. */
export function showExpressButtons(initialConfig: Config<"express">): Screen {
  const row = h("div", { class: "Wallets" });
  let lastClicked: Wallet | undefined;

  function walletButton(wallet: Wallet, config: Config<"express">): HTMLElement {
    const onClick = (): void => {
      lastClicked = wallet;
      emit({ name: "wallet-click", wallet });
    };
    const badge = h("span", { class: "Badge" }, TEXTS[config.language].test);
    return button({ class: "Wallet", name: wallet }, onClick, WALLET_NAMES[wallet], " ", badge);
  }

  function update(config: Config<"express">): void {
    row.style.setProperty("--buttonHeight", `${config.options.buttonHeight ?? DEFAULT_HEIGHT_PX}px`);
    // A new amount changes nothing here, and must not take the focus off a button.
    const shown = `${config.language} ${config.wallets.join()}`;
    if (row.dataset.shown !== shown) row.replaceChildren(...config.wallets.map((name) => walletButton(name, config)));
    row.dataset.shown = shown;
  }

  document.body.append(row);
  update(initialConfig);
  return {
    update,
    focus: () => row.querySelector<HTMLElement>(lastClicked ? `[name=${lastClicked}]` : "button")?.focus(),
    tokenizeWallet: ({ choice, params }) => createPaymentMethod(initialConfig, walletParams(choice), params),
  };
}
