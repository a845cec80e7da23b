import { z } from "zod";
import type { Table } from "../../storage/table";
import { newId } from "../core/ids";

const capability = z.enum(["active", "inactive", "pending"]).nullable();

/** Whatever is left out is in order. A capability of null was never requested. */
const standing = z
  .strictObject({
    chargesEnabled: z.boolean(),
    country: z.string().length(2),
    cardPayments: capability,
    achPayments: capability,
    transfers: capability,
  })
  .partial();

export const setupSchema = z
  .strictObject({
    account: standing,
    connectedAccounts: z.record(z.string(), standing.nullable()),
    /** Parameters that the account may not send when it confirms an intent. */
    refusedParameters: z.array(z.string()),
  })
  .partial();

export type Standing = z.infer<typeof standing>;
export type SetupChoices = z.infer<typeof setupSchema>;

/** What an operator sets up in Stripe's dashboard. All is in order until a control says otherwise. */
export class AccountSetup {
  /** Lasts as long as the data folder, and differs from any other sandbox's. */
  readonly accountId: string;

  constructor(private readonly state: Table<{ accountId: string; choices: SetupChoices }>) {
    this.accountId = state.get("setup")?.accountId ?? newId("acct");
    if (!state.get("setup")) this.choose({});
  }

  get choices(): SetupChoices {
    return this.state.get("setup")?.choices ?? {};
  }

  /** Replaces all earlier choices. */
  choose(choices: SetupChoices): void {
    this.state.put("setup", { accountId: this.accountId, choices });
  }
}
