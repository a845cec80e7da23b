// What the processor and the card networks take as evidence. Shared with the browser, so it imports only types.
import type { EvidenceFileKind } from "@/server/outside/processor/disputes";

export const MAX_TEXT_LENGTH = 20_000;
export const MAX_FILE_BYTES = 4_500_000;

export const maxPagesFor = ({ brand }: { brand: string | null }): number => (brand === "MASTERCARD" ? 19 : 49);

/** The receipt is Tandem's own. */
export type AttachedKind = Exclude<EvidenceFileKind, "RECEIPT">;

export const FILE_KINDS: Record<AttachedKind, string> = {
  SIGNATURE: "Signed agreement",
  COMMUNICATION: "Customer’s messages",
  PROOF_OF_SERVICE: "Proof of visit or delivery",
  REFUND_POLICY: "Refund policy",
  CANCELLATION_POLICY: "Cancellation policy",
  OTHER_CHARGE: "Other charge’s receipt",
  OTHER: "Something else",
};

/** Rounded up, so that a size over a limit never reads as the limit itself. */
export function formatBytes(bytes: number): string {
  return bytes < 1_000_000 ? `${Math.ceil(bytes / 1000)} KB` : `${Math.ceil(bytes / 10_000) / 100} MB`;
}

export function tooLarge(bytes: number, takenBytes: number): string | null {
  if (bytes + takenBytes <= MAX_FILE_BYTES) return null;
  const limit = `An answer’s files can have ${formatBytes(MAX_FILE_BYTES)} together`;
  if (bytes > MAX_FILE_BYTES) return `This file has ${formatBytes(bytes)}. ${limit}`;
  return `With this file and the receipt, the answer would have ${formatBytes(bytes + takenBytes)}. ${limit}`;
}
