import type { Config, Intent } from "../protocol";
import { endChallenge } from "./api";
import { button, h } from "./dom";
import { knownBrand } from "./input-rules";
import { cardLabel, showPanel, summary } from "./panel";
import { emit } from "./parent";
import type { Screen } from "./parent";
import { formatMoney, TEXTS } from "./texts";

function cardOf({ payment_method: method }: Intent): HTMLElement | undefined {
  const card = typeof method === "object" ? method?.card : undefined;
  return card ? cardLabel(knownBrand(card.brand), card.last4) : undefined;
}

/** Plays the bank's 3-D Secure page. Closing it fails the check, as it does at Stripe. */
export function showChallenge(config: Config<"challenge">): Screen {
  const { intent, language } = config;
  const texts = TEXTS[language];
  const paying = intent.object === "payment_intent";
  const problem = h("p", { class: "Error", role: "alert" });
  let waiting = false;

  async function end(answer: "approve" | "fail", closing = false): Promise<void> {
    if (waiting) return;
    waiting = true;
    problem.textContent = "";
    const outcome = await endChallenge(config, config.clientSecret, answer);
    const canRetry = outcome.error?.type === "api_connection_error" && !closing;
    if (!canRetry) return emit({ name: "challenge-closed", outcome });
    problem.textContent = outcome.error?.message ?? "";
    waiting = false;
  }

  const dismiss = (): void => void end("fail", true);
  const focus = showPanel(
    "3-D Secure",
    texts,
    dismiss,
    h("div", {}, h("h2", {}, texts.challengeTitle), h("p", {}, paying ? texts.challengePayment : texts.challengeSetup)),
    summary([
      [texts.card, cardOf(intent)],
      [texts.total, paying ? formatMoney(intent.amount, language) : undefined],
    ]),
    h(
      "div",
      {},
      h(
        "div",
        { class: "Actions" },
        button({ class: "Action", name: "fail" }, () => void end("fail"), texts.fail),
        button({ class: "Action Action--main", name: "approve" }, () => void end("approve"), texts.approve),
      ),
      problem,
    ),
    h("p", { class: "Note" }, texts.challengeNote),
  );
  return { focus, dismiss };
}
