import type { Context } from "@/server/platform/context";
import { decrypt, encrypt } from "@/server/platform/encryption";

/** What staff write about a payment can say what care it was for, so it is stored encrypted. */

export function sealNote(ctx: Context, note: string | null | undefined): string | null {
  return note ? encrypt(ctx, "staff notes", note) : null;
}

export function openNote(ctx: Context, sealed: string | null): string | null {
  return sealed && decrypt(ctx, "staff notes", sealed);
}
