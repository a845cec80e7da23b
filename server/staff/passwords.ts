import { hashPassword } from "better-auth/crypto";
import type { Transaction } from "../platform/database";
import { newId } from "../platform/ids";

export { hashPassword };

/** Takes the hash, which is slow to make, so that no transaction waits for it. */
export async function storePassword(tx: Transaction, userId: string, hash: string): Promise<void> {
  await tx.staffCredential.upsert({
    where: { userId },
    create: { id: newId(), userId, accountId: userId, providerId: "credential", password: hash },
    update: { password: hash },
  });
}

/** Ends every session, and any sign-in that is waiting for its code. */
export async function signOutEverywhere(tx: Transaction, userId: string): Promise<void> {
  await tx.staffSession.deleteMany({ where: { userId } });
  await tx.staffVerification.deleteMany({ where: { value: userId } });
}
