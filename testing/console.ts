import { randomUUID } from "node:crypto";
import { findOwnCheckout } from "@/server/backoffice/console/handles";
import { merchantById } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { callAsHolder } from "./holder";
import { signedIn } from "./staff";

export const typedCard = (card: string) => ({ paymentMethod: { vendorPaymentMethodId: `pm_card_${card}` } });

/** An agent at the console, who may type cards. */
export async function consoleAgent(ctx: Context, merchantId: string, name = "Pat Example") {
  const userId = randomUUID();
  const staff = await signedIn(ctx, "AGENT", merchantId, { name, agentUserId: userId, isAccessVerified: true });

  /** The checkout that the page of this handle shows. */
  async function checkoutOf(handle: string) {
    const session = await findOwnCheckout(
      ctx,
      { merchant: await merchantById(ctx, merchantId), agent: { userId } },
      handle,
    );
    if (!session) throw new Error("The handle is not this agent's");
    const { id, bill } = session;
    const press = (path: string, input?: object) => callAsHolder(ctx, id, path, input);
    return {
      id,
      handle,
      press,
      pay: (card = "visa") =>
        press("pay", { shares: [{ amount: bill?.amount, method: typedCard(card) }], attemptsSeen: 0 }),
      /** Gives the caller's side of the link. */
      async sendLink() {
        await press("links.send", { mode: "EMAIL_TO_PAY", recipient: "patient@example.com", language: "en" });
        const link = await ctx.db.checkoutSession.findFirstOrThrow({ where: { parentId: id, status: "CREATED" } });
        const shares = (card: string) => [{ amount: bill?.amount, method: typedCard(card) }];
        return {
          id: link.id,
          pay: (card = "visa") => callAsHolder(ctx, link.id, "pay", { shares: shares(card), attemptsSeen: 0 }),
        };
      },
    };
  }

  const open = async (order: object) => checkoutOf((await staff.call("console.openPayment", order)).handle);
  return {
    ...staff,
    userId,
    checkoutOf,
    open,
    /** Gives the payment's id. */
    take: async (order: object, card?: string): Promise<string> =>
      (await (await open(order)).pay(card)).data.view.payment.id,
    addCaller: async (more = {}): Promise<string> =>
      (
        await staff.call("console.addCaller", {
          name: "Cal Ler",
          identifierKind: "hsid",
          identifier: randomUUID(),
          ...more,
        })
      ).callerId,
  };
}
