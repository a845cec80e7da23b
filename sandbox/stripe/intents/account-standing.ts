import type { Account } from "../core/account";
import type { IntentRecord, MethodRecord } from "../core/records";
import { accountRestricted, invalidRequest, noSuch } from "../errors";
import type { Standing } from "../core/account-setup";

const isActive = (capability: Standing["transfers"]): boolean => capability === undefined || capability === "active";

function checkConnectedAccount({ setup }: Account, intent: IntentRecord): void {
  const standingOf = (id: string | undefined): Standing => setup.choices.connectedAccounts?.[id ?? ""] ?? {};
  const destination = intent.object === "payment_intent" ? intent.transfer?.destination : undefined;
  if (destination && setup.choices.connectedAccounts?.[destination] === null)
    throw noSuch("destination", destination, "transfer_data[destination]");
  if (!isActive(standingOf(destination).transfers)) {
    throw invalidRequest("Your destination account needs to have the `transfers` capability enabled.", {
      code: "insufficient_capabilities_for_transfer",
    });
  }
  const { chargesEnabled, cardPayments } = standingOf(intent.onBehalfOf);
  if (chargesEnabled === false || !isActive(cardPayments))
    throw invalidRequest("This Connect account cannot currently make live charges.");
}

/** Refuses to confirm an intent that the account, or the connected account, is not set up for. */
export function checkSetUpFor(account: Account, intent: IntentRecord, { type }: MethodRecord, params: object): void {
  const { account: own = {}, refusedParameters = [] } = account.setup.choices;
  const param = refusedParameters.find((name) => Reflect.get(params, name) !== undefined);
  if (param) throw invalidRequest(`The parameter \`${param}\` cannot be used on this intent.`, { param });
  if (own.chargesEnabled === false) throw accountRestricted();
  if (!isActive(type === "card" ? own.cardPayments : own.achPayments)) {
    throw invalidRequest(
      `The payment method type "${type}" is invalid. Check that it is activated in your dashboard.`,
      {
        code: `${intent.object}_invalid_parameter`,
        param: "allowed_payment_method_types",
      },
    );
  }
  checkConnectedAccount(account, intent);
}
