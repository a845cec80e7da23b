import { EXPIRY, POSTAL_CODE } from "../../browser/frame/card-form";
import { h } from "../../browser/frame/dom";
import { Field } from "../../browser/frame/field";
import { startPolling } from "../../browser/frame/poll";
import { parseExpiry } from "../../browser/frame/input-rules";
import { nameSpec } from "../../browser/frame/method-form";
import { TEXTS } from "../../browser/frame/texts";
import { FRAME_PATH, type Progress } from "../views";
import { keyedRow } from "./keyed-row";

const PARENT_ORIGIN = decodeURIComponent(location.hash.slice(1));
const NOT_SECURE = "The line is not secure. The caller must not key anything.";

const address = (path: string): string => `${FRAME_PATH}${path}${location.search}`;
const post = (message: object): void => window.parent.postMessage(message, PARENT_ORIGIN);

let progress: Progress | null = null;
let submitting = false;

const rows = (["number", "securityCode"] as const).map((field) =>
  keyedRow(field, () => line.send(address("reset"), { field })),
);
// The browser must not offer the agent's own card details.
const name = new Field(nameSpec("nameOnCard", "off"), TEXTS.en);
const expiry = new Field({ ...EXPIRY, autocomplete: "off" }, TEXTS.en);
const zip = new Field({ ...POSTAL_CODE, autocomplete: "off", half: true }, TEXTS.en);
const typed = [expiry, zip, name];
const error = h("p", { class: "Error", role: "alert" });
const form = h(
  "form",
  { novalidate: "" },
  h("div", { class: "Grid" }, ...[...rows, ...typed].map(({ root }) => root)),
  h("div", {}, h("button", { class: "Submit" }, "Use this card"), error),
);

function stepOf(now: Progress): string {
  if (!now.active) return "details";
  return now[now.active].status === "invalid" ? "mistake" : now.active;
}

function show(now: Progress | null | undefined): void {
  const finished = Boolean(progress?.active) && now?.active === null;
  progress = now ?? null;
  error.textContent = now ? "" : NOT_SECURE;
  if (!now) return;
  for (const row of rows) row.show(now);
  post({ type: "step", step: stepOf(now) });
  if (finished && document.activeElement?.tagName !== "INPUT") expiry.input.focus();
}

/** Null when the card is not ready, with the reason on screen. */
async function fetchToken(): Promise<string | null> {
  const faulty = typed.filter((field) => field.finish());
  faulty[0]?.input.focus();
  if (faulty.length > 0) return null;
  const body = JSON.stringify({ ...parseExpiry(expiry.value), name: name.value, zip: zip.value });
  const reply: { token?: string; error?: { message: string } } = await fetch(address("token"), { method: "POST", body })
    .then((response) => response.json())
    .catch(() => ({ error: { message: "The secure service did not answer. Try again." } }));
  error.textContent = reply.error?.message ?? "";
  return reply.token ?? null;
}

async function submit(): Promise<void> {
  if (submitting) return;
  submitting = true;
  const token = await fetchToken();
  submitting = false;
  post(token ? { type: "token", token, brand: progress?.brand, last4: progress?.last4 } : { type: "notReady" });
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  void submit();
});
window.addEventListener("message", ({ origin, source, data }) => {
  if (origin !== PARENT_ORIGIN || source !== window.parent) return;
  if (data.type === "submit") void submit();
  if (data.type === "prefill" && name.value === "") name.set(String(data.name ?? ""));
});

for (const field of typed) field.render();
document.body.append(form);
const line = startPolling<Progress | null>(address("progress"), 250, show);
const postHeight = (): void =>
  post({ type: "height", pixels: Math.ceil(document.body.getBoundingClientRect().height) });
new ResizeObserver(postHeight).observe(document.body);
postHeight();
post({ type: "ready" });
