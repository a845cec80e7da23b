import type { Config, ToFrame } from "../protocol";
import { retrieveIntent } from "./api";
import { applyAppearance } from "./appearance";
import { showChallenge } from "./challenge";
import { showExpressButtons } from "./express-buttons";
import { emit, listen, post, postHeight } from "./parent";
import type { Screen } from "./parent";
import { showPaymentForm } from "./payment-form";
import { showWalletSheet } from "./wallet-sheet";

function show(config: Config): Screen {
  switch (config.kind) {
    case "api":
      return { retrieveIntent: ({ clientSecret, expand }) => retrieveIntent(config, clientSecret, expand) };
    case "payment":
      return showPaymentForm(config);
    case "express":
      return showExpressButtons(config);
    case "sheet":
      return showWalletSheet(config);
    case "challenge":
      return showChallenge(config);
  }
}

let screen: Screen | undefined;

function configure(config: Config): void {
  document.documentElement.lang = config.language;
  document.documentElement.dataset.kind = config.kind;
  if (config.kind === "payment" || config.kind === "express") applyAppearance(config.appearance);
  if (screen) {
    screen.update?.(config);
    return postHeight();
  }
  screen = { blur: () => (document.activeElement as HTMLElement | null)?.blur(), ...show(config) };
  emit({ name: "ready" });
}

async function answer({ id, method, argument }: Extract<ToFrame, { type: "call" }>): Promise<void> {
  const result = await screen?.[method]?.(argument as never);
  postHeight();
  post({ type: "reply", id, result });
}

listen((message) => {
  if (message.type === "configure") configure(message.config);
  if (message.type === "call") void answer(message);
});
new ResizeObserver(postHeight).observe(document.body);
window.addEventListener("focus", () => emit({ name: "focus" }));
window.addEventListener("blur", () => emit({ name: "blur" }));
window.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  if (screen?.dismiss) void screen.dismiss();
  else emit({ name: "escape" });
});
post({ type: "hello" });
