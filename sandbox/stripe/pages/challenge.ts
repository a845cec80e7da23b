import type { IncomingMessage, ServerResponse } from "node:http";
import { z } from "zod";
import { readForm, readValidJson } from "../../http/body";
import { answerPreflight, CORS_HEADERS } from "../../http/cors";
import type { Handler } from "../../http/handler";
import { redirect, sendJson } from "../../http/reply";
import { render } from "../api/render";
import type { Account } from "../core/account";
import type { IntentRecord } from "../core/records";
import { StripeFailure } from "../errors";
import { clientSecretOf, hideFromBrowser, intentBySecret } from "../intents/client-secret";
import { endChallenge } from "../customer-actions";
import { linkedIntent, sendPage } from "./layout";

const answer = z.strictObject({ clientSecret: z.string(), outcome: z.enum(["approve", "fail"]) });

const FORM = `<p>A real bank would ask you to prove that the card is yours. Choose what it answers.</p>
<form method="post">
<button class="primary" name="outcome" value="approve">Complete authentication</button>
<button name="outcome" value="fail">Fail authentication</button>
</form>`;

/** 3-D Secure: `POST /challenges` for the browser script, and a page for intents that redirect. */
export function challengeHandler(account: Account): Handler {
  return async (request, response, url) => {
    if (url.pathname.startsWith("/challenges/")) await servePage(account, request, response, url);
    else if (url.pathname !== "/challenges") return false;
    else if (request.method === "POST") await takeAnswer(account, request, response);
    else return answerPreflight(request, response);
    return true;
  };
}

async function takeAnswer(account: Account, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { clientSecret, outcome } = await readValidJson(request, answer);
  try {
    const intent = intentBySecret(account, clientSecret);
    endChallenge(account, intent, outcome);
    account.store.commit();
    sendJson(response, 200, hideFromBrowser(render(account, intent)), CORS_HEADERS);
  } catch (error) {
    if (!(error instanceof StripeFailure)) throw error;
    const { payment_intent: payment, setup_intent: setup } = error.body;
    const intents = {
      payment_intent: payment && hideFromBrowser(payment),
      setup_intent: setup && hideFromBrowser(setup),
    };
    sendJson(response, error.status, { error: { ...error.body, ...intents } }, CORS_HEADERS);
  }
}

async function servePage(
  account: Account,
  request: IncomingMessage,
  response: ServerResponse,
  url: URL,
): Promise<void> {
  const outcome = (await readForm(request)).get("outcome");
  const intent = linkedIntent(account, url, response);
  if (!intent) return;
  const { action } = intent;
  if (action?.type !== "challenge") {
    return sendPage(
      response,
      200,
      "Nothing to authenticate",
      "<p>This request has ended. You can close this page.</p>",
    );
  }
  if (outcome !== "approve" && outcome !== "fail") return sendPage(response, 200, "3-D Secure test", FORM);
  endChallenge(account, intent, outcome);
  account.store.commit();
  if (action.returnUrl) return redirect(response, returnAddress(action.returnUrl, intent));
  const title = outcome === "approve" ? "Authentication complete" : "Authentication failed";
  sendPage(response, 200, title, "<p>You can close this page.</p>");
}

function returnAddress(returnUrl: string, intent: IntentRecord): string {
  const url = new URL(returnUrl);
  url.searchParams.set(intent.object, intent.id);
  url.searchParams.set(`${intent.object}_client_secret`, clientSecretOf(intent));
  url.searchParams.set("redirect_status", intent.error ? "failed" : "succeeded");
  return url.href;
}
