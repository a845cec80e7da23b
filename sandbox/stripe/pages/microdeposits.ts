import type { ServerResponse } from "node:http";
import { readForm } from "../../http/body";
import type { Handler } from "../../http/handler";
import { escapeHtml } from "../../http/html";
import type { Account } from "../core/account";
import type { IntentRecord } from "../core/records";
import { StripeFailure } from "../errors";
import { verifyMicrodeposits } from "../customer-actions";
import { declineOf } from "../test-data/declines";
import { linkedIntent, sendPage } from "./layout";

/** The page behind `hosted_verification_url`. */
export function microdepositsHandler(account: Account): Handler {
  return async (request, response, url) => {
    if (!url.pathname.startsWith("/microdeposits/")) return false;
    const code = (await readForm(request)).get("code")?.trim();
    const intent = linkedIntent(account, url, response);
    if (!intent) return true;
    const problem = code ? tryCode(account, intent, code) : undefined;
    account.store.commit();
    if (intent.action?.type === "microdeposits")
      sendForm(response, account.methods.get(intent.method ?? "").last4, problem);
    else sendOutcome(response, intent);
    return true;
  };
}

/** Returns what was wrong with the code, if anything. */
function tryCode(account: Account, intent: IntentRecord, code: string): string | undefined {
  try {
    verifyMicrodeposits(account, intent, { descriptor_code: code });
    return undefined;
  } catch (error) {
    if (error instanceof StripeFailure) return error.message;
    throw error;
  }
}

function sendForm(response: ServerResponse, last4: string, problem: string | undefined): void {
  const content = `<p>We sent a small deposit to the account ending in ${escapeHtml(last4)}. Enter the six characters, starting with SM, from its description.</p>
${problem ? `<p role="alert">${escapeHtml(problem)}</p>` : ""}
<form method="post">
<label for="code">Verification code</label>
<input id="code" name="code" required autofocus autocomplete="off" autocapitalize="characters" aria-describedby="hint">
<button class="primary">Verify</button>
</form>
<p class="hint" id="hint">SM11AA passes, SM33CC uses up all tries, and SM44DD times out.</p>`;
  sendPage(response, problem ? 400 : 200, "Verify your bank account", content);
}

function sendOutcome(response: ServerResponse, intent: IntentRecord): void {
  if (intent.status === "succeeded" || intent.status === "processing") {
    return sendPage(response, 200, "Your bank account is verified", "<p>You can close this page.</p>");
  }
  const reason = intent.error ? declineOf(intent.error.decline).message : "It was canceled, or is not under way.";
  sendPage(response, 200, "This verification has ended", `<p role="alert">${escapeHtml(reason)}</p>`);
}
