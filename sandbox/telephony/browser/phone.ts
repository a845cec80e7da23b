import { button, h } from "../../browser/frame/dom";
import { startPolling } from "../../browser/frame/poll";
import { formatCardNumber } from "../../browser/frame/input-rules";
import { type CallState, hasEnded, PHONE_PATH, type PhoneAction, type PhoneView } from "../views";

const LINE_URL = `${PHONE_PATH}/line${location.search}`;

const TITLES: Record<CallState, string> = {
  EARLY: "Calling…",
  QUEUED: "Waiting in the queue",
  CONNECTED: "On a call",
  RINGING: "Securing the line…",
  CONFIRMED: "Secure line",
  TRANSFERRING: "Being transferred",
  DISCONNECTED: "Call ended",
  ABANDONED: "You hung up during the transfer",
  DECLINED: "The transfer was declined",
};

const ACTIONS: Record<PhoneAction, [label: string, look: string]> = {
  transfer: ["Transfer", ""],
  answerTransfer: ["Answer the transfer", ""],
  declineTransfer: ["Decline the transfer", ""],
  hangUp: ["Hang up", "End"],
  call: ["Call again", "Start"],
};

const TEST_CARDS = [
  ["Visa, approves", "4242424242424242"],
  ["Mastercard, approves", "5555555555554444"],
  ["HSA card", "4000051230000072"],
  ["Declines", "4000000000009995"],
] as const;

function instruction({ state, progress }: PhoneView): string {
  if (state === "TRANSFERRING") return "Choose how the transfer ends.";
  if (hasEnded(state)) return "Call again to give the agent another try.";
  if (!progress) return "Wait until the agent starts phone entry. Keys pressed now do nothing.";
  if (!progress.active) return "Thank you. The agent takes it from here.";
  if (progress[progress.active].status === "invalid") return "That was not right. Press * or let the agent reset it.";
  return progress.active === "number" ? "Key your card number." : "Key your security code.";
}

function actionsIn(state: CallState): PhoneAction[] {
  if (hasEnded(state)) return ["call"];
  return state === "TRANSFERRING" ? ["answerTransfer", "declineTransfer", "hangUp"] : ["transfer", "hangUp"];
}

const press = (keys: string): void => line.send(LINE_URL, { keys });

const title = h("h2");
const party = h("p", { class: "Party" });
const hint = h("p", { class: "Hint" });
const dots = h("p", { class: "Keyed", "aria-hidden": "true" });
const actions = h("div", { class: "Actions" });
const keypad = h(
  "div",
  { class: "Keypad", role: "group", "aria-label": "Keypad" },
  ...Array.from("123456789*0#", (key) => button({}, () => press(key), key)),
);
const phone = h("section", { class: "Phone" }, h("div", { role: "status" }, party, title, hint), dots, keypad, actions);

function show(view: PhoneView | null | undefined): void {
  const absent = view === null ? "Start phone entry in the agent's view." : "The sandbox is not answering.";
  party.textContent = view ? `Agent ${view.agent}` : "";
  title.textContent = view ? TITLES[view.state] : "No call";
  hint.textContent = view ? instruction(view) : absent;
  dots.textContent = view?.progress?.active ? "•".repeat(view.progress[view.progress.active].digits) : "";
  if (phone.dataset.state === view?.state) return;
  phone.dataset.state = view?.state ?? "";
  const choices = view ? actionsIn(view.state) : [];
  actions.replaceChildren(
    ...choices.map((action) =>
      button({ class: ACTIONS[action][1] }, () => line.send(LINE_URL, { action }), ACTIONS[action][0]),
    ),
  );
}

const cards = TEST_CARDS.map(([label, number]) =>
  h(
    "li",
    {},
    button({}, () => press(`${number}123`), h("strong", {}, label), h("span", {}, formatCardNumber(number))),
  ),
);
const help = h(
  "section",
  { class: "Help" },
  h("h2", {}, "Key a test card"),
  h("p", {}, "Use the keypad or your keyboard, with any security code. Or let one of these key both for you."),
  h("ul", {}, ...cards),
  h("p", {}, "The agent sees only dots. * starts a field again, and # ends it."),
);

document.body.append(
  h(
    "main",
    {},
    h("h1", {}, "The caller’s phone", h("span", { class: "Badge" }, "Sandbox")),
    h("div", { class: "Columns" }, phone, help),
  ),
);
document.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
  if (/^[\d*#]$/.test(key) && !ctrlKey && !metaKey && !altKey) press(key);
});
const line = startPolling(LINE_URL, 300, show);
