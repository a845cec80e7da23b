import { currentAllocations } from "@/server/core/payments/model";
import { answersTo } from "@/server/core/wallet/lookup";
import { walletOf } from "@/server/core/wallet/methods";
import type { MethodView } from "@/server/core/wallet/view";
import type { Context } from "@/server/platform/context";
import { visiblePaymentOf } from "../sessions/attempts";
import type { Session } from "../sessions/model";
import { showsDetails } from "../sessions/status";
import { addedMethodView } from "./holder-methods";

/** The new methods that a checkout's payment saved, which its receipt confirms. */
export async function methodsSavedByPaying(ctx: Context, session: Session): Promise<MethodView[]> {
  const payment = showsDetails(session, ctx.clock.now()) && visiblePaymentOf(session);
  const saved = payment ? currentAllocations(payment).filter(({ savedToWallet }) => savedToWallet) : [];
  const wallet = saved.length > 0 ? await walletOf(ctx, session.customerId) : [];
  return saved.flatMap(({ paymentMethodId, method }) =>
    wallet
      .filter((entry) => answersTo(entry, paymentMethodId))
      .map((entry) => addedMethodView(ctx, session, entry, method)),
  );
}
