import { z } from "zod";
import { ownerOf } from "../balances/owners";
import type { Account } from "../core/account";
import { invalidRequest, missingParameter } from "../errors";
import { hideFromBrowser, intentBySecret } from "../intents/client-secret";
import { type Caller, secretKeyRequired } from "./authentication";
import type { Form } from "../requests/form";
import { listOf, parseParams, text } from "../requests/params";
import { checkExpansion, renderResult } from "./render";
import { findRoute } from "../routes/router";

const expandParam = z.object({ expand: listOf(text) });

export interface Call {
  caller: Caller;
  method: string;
  path: string;
  form: Form;
  /** The `Stripe-Account` header. */
  accountId?: string;
}

/** Runs one API call against the account, and gives its result in Stripe's shape. */
export function runCall(account: Account, { caller, method, path, form, accountId }: Call): object {
  const { route, id } = findRoute(account.features, method, path);
  if (caller === "browser" && !route.browser) throw secretKeyRequired();
  if (caller === "server") account.setup.checkPermission(method, path);
  if (accountId && !route.isForAnyAccount) {
    throw invalidRequest("The sandbox plays destination charges only: send `transfer_data`, not Stripe-Account.");
  }
  const owner = ownerOf(account, accountId);
  const expand = takeExpand(form);
  for (const field of expand) {
    checkExpansion(route.returns, field);
    if (caller === "browser" && field !== "payment_method") throw secretKeyRequired();
  }
  if (route.browser === "with_client_secret") checkClientSecret(account, caller, form, id);
  const json = renderResult(account, route.run(account, form, id, owner), path, expand);
  return caller === "browser" && route.browser === "with_client_secret" ? hideFromBrowser(json) : json;
}

function takeExpand(form: Form): string[] {
  if (form.expand === undefined) return [];
  const { expand } = parseParams(expandParam, form);
  delete form.expand;
  return expand;
}

function checkClientSecret(account: Account, caller: Caller, form: Form, id: string): void {
  const secret = form.client_secret;
  delete form.client_secret;
  if (typeof secret === "string") intentBySecret(account, secret, id);
  else if (caller === "browser") throw missingParameter("client_secret");
}
