/** Disputes and warnings of fraud, in Tandem's own types. */

/** What the issuer checked when the card paid, in the processor's words. Null where nothing was checked. */
export interface CardChecks {
  threeDSecure: string | null;
  securityCode: string | null;
  postalCode: string | null;
}

export interface ProcessorDispute {
  id: string;
  chargeId: string | null;
  amount: number;
  reason: string;
  status: "INITIATED" | "WON" | "LOST";
  /** The bank only asks about the charge, which can still be refunded. It may become a chargeback later. */
  isInquiry: boolean;
  awaitsAnswer: boolean;
  /** Null if the bank allows no answer. */
  dueBy: Date | null;
  /** How many times evidence was submitted. An inquiry that becomes a chargeback is answered twice. */
  submissions: number;
  /** Known only for a card's dispute that was read by itself. */
  cardChecks: CardChecks | null;
  createdAt: Date;
}

export type EvidenceFileKind =
  | "RECEIPT"
  | "COMMUNICATION"
  | "SIGNATURE"
  | "PROOF_OF_SERVICE"
  | "REFUND_POLICY"
  | "CANCELLATION_POLICY"
  | "OTHER_CHARGE"
  | "OTHER";

export interface Evidence {
  text: string;
  holderName: string | null;
  ipAddress: string | null;
  /** Ids from `uploadEvidence`. */
  files: Partial<Record<EvidenceFileKind, string>>;
}

export interface EvidenceFile {
  name: string;
  type: string;
  content: Buffer;
}

export interface ProcessorWarning {
  id: string;
  kind: "EARLY_WARNING" | "REVIEW";
  chargeId: string | null;
  reason: string;
  isOpen: boolean;
}

export interface DisputeCalls {
  readDispute(id: string): Promise<ProcessorDispute>;
  listDisputes(period: { from?: Date; to?: Date }): AsyncIterable<ProcessorDispute>;
  /** Gives the file's id. The bank sees nothing of it until it is submitted. */
  uploadEvidence(file: EvidenceFile): Promise<string>;
  submitEvidence(id: string, evidence: Evidence, idempotencyKey: string): Promise<ProcessorDispute>;
  /** Concedes for good. */
  acceptDispute(id: string, idempotencyKey: string): Promise<ProcessorDispute>;

  readWarning(kind: ProcessorWarning["kind"], id: string): Promise<ProcessorWarning>;
  listEarlyWarnings(chargeId: string): AsyncIterable<ProcessorWarning>;
  approveReview(id: string): Promise<void>;
}
