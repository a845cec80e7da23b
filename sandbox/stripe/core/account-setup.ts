import { z } from "zod";
import type { Table } from "../../storage/table";
import { newId } from "./ids";
import { StripeFailure } from "../errors";

const capability = z.enum(["active", "inactive", "pending"]).nullable();

/** Whatever is left out is in order. A capability of null was never requested. */
const standing = z
  .strictObject({
    businessName: z.string().nullable(),
    statementDescriptor: z.string().nullable(),
    chargesEnabled: z.boolean(),
    country: z.string().length(2),
    cardPayments: capability,
    achPayments: capability,
    transfers: capability,
    /** No automatic payouts are made. */
    manualPayouts: z.boolean(),
    /** How long after a payout is paid its trace id comes. */
    traceIdDays: z.number().min(0).max(10),
  })
  .partial();

const endpoint = z
  .strictObject({
    url: z.url(),
    isEnabled: z.boolean(),
    events: z.array(z.string()),
    payload: z.enum(["snapshot", "thin"]),
    apiVersion: z.string(),
  })
  .partial();

const domain = z.strictObject({ isEnabled: z.boolean(), applePay: z.boolean(), googlePay: z.boolean() }).partial();

/** An account or a domain of null is one that Stripe does not know. */
export const setupSchema = z
  .strictObject({
    account: standing,
    connectedAccounts: z.record(z.string(), standing.nullable()),
    /** Parameters that the account may not send when it confirms an intent. */
    refusedParameters: z.array(z.string()),
    /** Deleting a customer leaves its methods attached to it, with no event for them. */
    keepsOrphanedMethods: z.boolean(),
    endpoints: z.array(endpoint),
    domains: z.record(z.string(), domain.nullable()),
    /** What the secret key may not touch, by its name in the path, such as `refunds`. */
    deniedResources: z.array(z.string()),
  })
  .partial();

export type Standing = z.infer<typeof standing>;
export type EndpointChoices = z.infer<typeof endpoint>;
export type DomainChoices = z.infer<typeof domain>;
export type SetupChoices = z.infer<typeof setupSchema>;

/** What an operator sets up in Stripe's dashboard. All is in order until a control says otherwise. */
export class AccountSetup {
  /** Lasts as long as the data folder, and differs from any other sandbox's. */
  readonly accountId: string;
  /** Where events really go. */
  delivery: EndpointChoices = {};

  constructor(private readonly state: Table<{ accountId: string; choices: SetupChoices }>) {
    this.accountId = state.get("setup")?.accountId ?? newId("acct");
    if (!state.get("setup")) this.choose({});
  }

  get choices(): SetupChoices {
    return this.state.get("setup")?.choices ?? {};
  }

  get endpoints(): EndpointChoices[] {
    return (this.choices.endpoints ?? [{}]).map((chosen) => ({ ...this.delivery, ...chosen }));
  }

  /** Refuses as Stripe refuses a restricted key. */
  checkPermission(method: string, path: string): void {
    const resource = path
      .replace(/^\/v\d\/(core\/)?/, "")
      .split("/", 1)
      .join();
    if (!this.choices.deniedResources?.includes(resource)) return;
    const permission = `rak_${resource.replace(/s$/, "")}_${method === "GET" ? "read" : "write"}`;
    throw new StripeFailure(403, {
      type: "invalid_request_error",
      message: `The provided key does not have the required permissions for this endpoint on account '${this.accountId}'. Having the '${permission}' permission would allow this request to continue.`,
    });
  }

  /** Replaces all earlier choices. */
  choose(choices: SetupChoices): void {
    this.state.put("setup", { accountId: this.accountId, choices });
  }
}
