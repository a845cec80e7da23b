import { z } from "zod";
import type { Account } from "../core/account";
import type { Owner } from "../core/money-records";
import type { AnyRecord, Kind } from "../core/records";
import type { Form } from "../requests/form";
import type { Page } from "../requests/paging";
import { parseParams } from "../requests/params";

/** What is `rendered` has no record behind it, and nothing to expand. */
export type Result = AnyRecord | Page<AnyRecord> | { rendered: object };

export interface Route {
  /** Such as `POST /v1/payment_intents/:id/capture`. */
  name: string;
  /** What it answers with, so that a bad `expand` is refused before any work is done. */
  returns: Kind | `${Kind}[]` | "rendered";
  /** Whether the publishable key may call it; a browser reads an intent only with its client secret. */
  browser?: "open" | "with_client_secret";
  /** Whether `Stripe-Account` may name a connected account, which is then the `owner`. */
  isForAnyAccount?: true;
  run(account: Account, form: Form, id: string, owner: Owner): Result;
}

export const noParams = z.strictObject({});

export function route<Schema extends z.ZodType>(
  name: string,
  returns: Route["returns"],
  schema: Schema,
  run: (account: Account, params: z.output<Schema>, id: string, owner: Owner) => Result,
  browser?: Route["browser"],
): Route {
  return {
    name,
    returns,
    browser,
    run: (account, form, id, owner) => run(account, parseParams(schema, form), id, owner),
  };
}

export function forAnyAccount(routes: Route[]): Route[] {
  return routes.map((each) => ({ ...each, isForAnyAccount: true }));
}
