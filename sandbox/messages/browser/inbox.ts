import { button, h } from "../../browser/frame/dom";
import { startPolling } from "../../browser/frame/poll";
import { INBOX_PATH, type Message, REPLIES_PATH } from "../inbox";

/** Splitting on a regular expression with a capture group puts the URLs at the odd indexes. */
function withLinks(text: string): (Node | string)[] {
  return text
    .split(/(https?:\/\/\S+)/)
    .map((part, place) => (place % 2 ? h("a", { href: part, target: "_blank", rel: "noreferrer" }, part) : part));
}

function replyButton(from: string, body: string): HTMLElement {
  const reply = (): void => void fetch(REPLIES_PATH, { method: "POST", body: JSON.stringify({ from, body }) });
  return button({}, reply, `Reply ${body}`);
}

function item({ channel, from, to, subject, text, receivedAt }: Message): HTMLElement {
  return h(
    "li",
    {},
    h(
      "header",
      {},
      h("h2", {}, `${channel === "TEXT" ? "Text" : "E-mail"} to ${to}`),
      h("time", { datetime: receivedAt }, new Date(receivedAt).toLocaleTimeString()),
    ),
    h("p", { class: "From" }, `From ${from}`),
    subject ? h("p", { class: "Subject" }, subject) : null,
    h("p", { class: `Body ${channel}` }, ...withLinks(text)),
    channel === "TEXT" ? h("p", { class: "Replies" }, replyButton(to, "STOP"), replyButton(to, "START")) : null,
  );
}

const status = h("p", { class: "Status", role: "status" });
const list = h("ul");
document.body.append(h("main", {}, h("h1", {}, "Inbox", h("span", { class: "Badge" }, "Sandbox")), status, list));

startPolling<Message[]>(`${INBOX_PATH}/messages`, 1000, (messages) => {
  if (!messages) status.textContent = "The sandbox is not answering.";
  else if (messages.length === 0) status.textContent = "Nothing yet. Texts and e-mails that Tandem sends arrive here.";
  else status.textContent = "Texts and e-mails to any number or address, newest first.";
  if (messages) list.replaceChildren(...messages.toReversed().map(item));
});
