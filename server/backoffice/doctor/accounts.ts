import type { Merchant } from "@/prisma/generated/client";
import type { CapabilityStatus, ProcessorAccount, Reading } from "@/server/outside/processor/account-setup";
import type { Context } from "@/server/platform/context";
import { namesOf, readMerchants } from "./merchants";
import { couldNotRead } from "./read-fault";
import { fail, listed, ok, skip, type Verdict, warn } from "./verdict";

const PERMISSION = "Accounts: Read";
/** These reads are not paced, so few go at once, which leaves the account's rate to payments. */
const AT_ONCE = 4;

const STATES: Record<CapabilityStatus, string> = {
  ACTIVE: "active",
  PENDING: "still pending",
  INACTIVE: "not active",
  UNKNOWN: "not requested",
};

function judgeOwn({ id, country, canCharge, cards, debits }: ProcessorAccount, merchants: Merchant[]): Verdict {
  const activate = (method: string): string => `Activate ${method} in Stripe’s payment method settings.`;
  if (!canCharge) return fail(`${id} cannot take payments.`, "Complete what Stripe’s dashboard asks for.");
  // An account that is not itself connected to a platform may list no capabilities, and still have them.
  const isOff = (status: CapabilityStatus): boolean => status === "INACTIVE" || status === "PENDING";
  if (isOff(cards)) return fail(`Card payments are ${STATES[cards]} on ${id}.`, activate("cards"));
  const debiting = merchants.filter(({ bankAccountChannels }) => bankAccountChannels.length > 0);
  if (debits !== "ACTIVE" && debiting.length > 0)
    return (isOff(debits) ? fail : warn)(
      `Bank debits are ${STATES[debits]} on ${id}, and are offered by ${namesOf(debiting)}.`,
      `${activate("ACH Direct Debit")} Or stop offering bank accounts.`,
    );
  if (country && country !== "US")
    return warn(`${id} is in ${country}, where US dollars may be converted at a fee.`, "Use a US account.");
  return ok(debits === "ACTIVE" ? `${id} takes cards and bank debits.` : `${id} takes cards, but no bank debits.`);
}

export async function checkAccount(ctx: Context, merchants: Merchant[]): Promise<Verdict> {
  const reading = await ctx.processor.inspect.account();
  return reading.fault ? couldNotRead("the account", reading.fault, PERMISSION) : judgeOwn(reading.value, merchants);
}

/** A card is charged on behalf of the connected account, and the money of any charge is transferred to it. */
function judgeConnected(name: string, reading: Reading<ProcessorAccount>): Verdict {
  if (reading.fault?.kind === "NOT_FOUND")
    return fail(`${name} is not connected to this Stripe account.`, "Correct its id in the merchant’s settings.");
  if (reading.fault) return couldNotRead(name, reading.fault, PERMISSION);
  const { canCharge, cards, transfers } = reading.value;
  const lacks = [
    ...(canCharge ? [] : ["charges are disabled"]),
    ...(cards === "ACTIVE" ? [] : [`card payments are ${STATES[cards]}`]),
    ...(transfers === "ACTIVE" ? [] : [`transfers are ${STATES[transfers]}`]),
  ];
  if (lacks.length === 0) return ok(`${name} takes cards and transfers.`);
  return fail(
    `On ${name}, ${listed(lacks)}.`,
    "Under Connect in Stripe’s dashboard, complete what that account needs.",
  );
}

export async function checkConnectedAccounts(ctx: Context): Promise<Verdict | Verdict[]> {
  const merchants = await readMerchants(ctx);
  const ids = [...new Set(merchants.flatMap(({ connectedAccountId }) => connectedAccountId ?? []))];
  if (ids.length === 0) return skip("No active merchant has one.");
  const check = async (id: string): Promise<Verdict> => {
    const owners = merchants.filter(({ connectedAccountId }) => connectedAccountId === id);
    return judgeConnected(`${id} (${namesOf(owners)})`, await ctx.processor.inspect.account(id));
  };
  const verdicts = [];
  while (ids.length > 0) verdicts.push(...(await Promise.all(ids.splice(0, AT_ONCE).map(check))));
  return verdicts;
}
