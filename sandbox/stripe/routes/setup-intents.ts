import { z } from "zod";
import { fits, listParams, page } from "../requests/paging";
import { text } from "../requests/params";
import { noParams, route } from "./route";
import type { Account } from "../core/account";
import { randomText } from "../core/ids";
import type { SetupRecord } from "../core/records";
import { verifyMicrodeposits } from "../customer-actions";
import { applyDraft, checkUnconfirmed, draftIntent } from "../intents/draft";
import * as shared from "../intents/params";
import { cancelIntent, checkStatus, OPEN_STATUSES, saveIntent } from "../intents/transitions";
import { confirmSetup } from "../setups/confirm";

const methodChoice = z.strictObject({
  ...shared.methodChoice,
  payment_method_options: z
    .strictObject({ card: shared.cardOptions, us_bank_account: shared.bankOptions })
    .partial()
    .optional(),
});
const updateParams = methodChoice.extend(shared.details);
const confirmParams = methodChoice.extend(shared.confirmation);
const createParams = updateParams.extend({
  ...shared.confirmation,
  ...shared.creation,
  usage: z.enum(["off_session", "on_session"]).optional(),
});
const cancelParams = z.strictObject({
  cancellation_reason: z.enum(["abandoned", "duplicate", "requested_by_customer"]).optional(),
});
const filters = listParams.extend({ customer: text.optional(), payment_method: text.optional() });

function create(account: Account, params: z.output<typeof createParams>): SetupRecord {
  const setup: SetupRecord = {
    ...account.stamp("seti"),
    object: "setup_intent",
    secret: randomText(24),
    status: "requires_payment_method",
    usage: params.usage ?? "off_session",
  };
  const draft = draftIntent(account, setup, params);
  const save = (): SetupRecord => {
    saveIntent(account, applyDraft(account, setup, draft), "setup_intent.created");
    return setup;
  };
  if (params.confirm) return confirmSetup(account, draft, params, save);
  checkUnconfirmed(params, ["mandate_data", "return_url"]);
  return save();
}

function update(account: Account, params: z.output<typeof updateParams>, id: string): SetupRecord {
  const setup = account.setups.get(id);
  const changesTerms = Object.keys(params).some((name) => name !== "metadata" && name !== "description");
  if (changesTerms) checkStatus(account, setup, "updated", OPEN_STATUSES);
  checkUnconfirmed(params, []);
  return account.setups.save(applyDraft(account, setup, draftIntent(account, setup, params)));
}

function confirm(account: Account, params: z.output<typeof confirmParams>, id: string): SetupRecord {
  const setup = account.setups.get(id);
  checkStatus(account, setup, "confirmed", OPEN_STATUSES);
  const draft = draftIntent(account, setup, params);
  return confirmSetup(account, draft, params, () => applyDraft(account, setup, draft));
}

function cancel(account: Account, params: z.output<typeof cancelParams>, id: string): SetupRecord {
  const setup = account.setups.get(id);
  checkStatus(account, setup, "canceled", OPEN_STATUSES);
  cancelIntent(account, setup, params.cancellation_reason);
  return setup;
}

export const setupRoutes = [
  route("POST /v1/setup_intents", "setup_intent", createParams, create),
  route("POST /v1/setup_intents/:id", "setup_intent", updateParams, update),
  route("POST /v1/setup_intents/:id/confirm", "setup_intent", confirmParams, confirm),
  route("POST /v1/setup_intents/:id/cancel", "setup_intent", cancelParams, cancel),
  route(
    "POST /v1/setup_intents/:id/verify_microdeposits",
    "setup_intent",
    shared.verificationParams,
    (account, params, id) => verifyMicrodeposits(account, account.setups.get(id), params),
  ),
  route(
    "GET /v1/setup_intents/:id",
    "setup_intent",
    noParams,
    (account, _, id) => account.setups.get(id),
    "with_client_secret",
  ),
  route("GET /v1/setup_intents", "setup_intent[]", filters, ({ setups }, params) =>
    page(setups, setups.candidates("customer", params.customer), params, (setup) => {
      return fits(setup.customer, params.customer) && fits(setup.method, params.payment_method);
    }),
  ),
];
