import * as scrypt from "better-auth/crypto";
import type { Transaction } from "../platform/database";
import { newId } from "../platform/ids";

/** Hashing runs on the threads that payments also need, so it takes turns: a burst of sign-ins delays only sign-ins. */
let lastHashing: Promise<unknown> = Promise.resolve();

function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = lastHashing.then(work);
  lastHashing = result.catch(() => undefined);
  return result;
}

export function hashPassword(password: string): Promise<string> {
  return inTurn(() => scrypt.hashPassword(password));
}

export function verifyPassword(given: { hash: string; password: string }): Promise<boolean> {
  return inTurn(() => scrypt.verifyPassword(given));
}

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
