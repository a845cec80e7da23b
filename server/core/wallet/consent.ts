import { z } from "zod";
import { text, timestamp } from "@/server/platform/fields";
import { invalidField, Problem } from "@/server/platform/problems";
import type { Agent } from "../merchants/agent";
import { actingAgentOf, type Payer } from "./payer";

/** Zod runs this even on text that is not a valid time, which is returned as it is. */
function inUtc(time: string): string {
  const hasOffset = /[+-]\d\d:\d\d$/.test(time) && !Number.isNaN(Date.parse(time));
  return hasOffset ? new Date(time).toISOString() : time;
}

const phoneInParts = z.object({ countryCode: text(0, 5).optional(), number: text(1, 30) });

const collectionDetails = z.object({
  type: z.enum(["WEB", "TEL", "PPD"]),
  web: z
    .object({
      ipAddress: z.union([z.ipv4(), z.ipv6()], "must be an IP address"),
      userAgent: text(1, 1000),
    })
    .optional(),
  tel: z
    .object({
      inboundPhoneNumber: z
        .union([text(1, 30), phoneInParts], "must be text, or {countryCode, number}")
        .describe("Replies have it in the form in which it came."),
    })
    .optional(),
});

const consentFields = z.object({
  merchantConsentId: text(1, 100).optional(),
  merchantConsentText: text(1, 5000).optional(),
  collectionTimestamp: timestamp.overwrite(inUtc),
  collectionDetails: collectionDetails
    .refine(({ type, web }) => type !== "WEB" || web, { path: ["web"], error: "is required for a WEB consent" })
    .refine(({ type, tel }) => type !== "TEL" || tel, { path: ["tel"], error: "is required for a TEL consent" }),
});

export type ConsentWording = Pick<z.output<typeof consentFields>, "merchantConsentId" | "merchantConsentText">;

const hasWording = (given: ConsentWording): unknown => given.merchantConsentId ?? given.merchantConsentText;
const NEEDS_WORDING = { error: "needs merchantConsentId or merchantConsentText", params: { code: "required" } };
const description = "The account holder's authorization. Each bank debit needs one.";

export const consent = consentFields.refine(hasWording, NEEDS_WORDING).meta({ id: "ConsentInput", description });

export const consentReply = consentFields
  .extend({
    authorizationText: z
      .string()
      .optional()
      .describe("What the checkout showed beside the session's merchantConsentText. The payer agreed to both."),
  })
  .meta({ id: "Consent", description });
export type Consent = z.output<typeof consentReply>;

export const sessionConsent = consentFields
  .extend({ collectionTimestamp: timestamp.optional(), collectionDetails: collectionDetails.partial().optional() })
  .refine(hasWording, NEEDS_WORDING)
  .meta({
    id: "SessionConsent",
    description: "Your id and text for a bank debit in this session. Its type, time and address are the payer's.",
  });

/** The payer's consent under a session's id and text. The words that the payer's screen showed are kept beside them. */
export function withWording(given: Consent, wording: ConsentWording | undefined): Consent {
  const { merchantConsentText: shown } = given;
  const merchantConsentText = wording?.merchantConsentText ?? shown;
  return {
    ...given,
    merchantConsentId: wording?.merchantConsentId ?? given.merchantConsentId,
    merchantConsentText,
    ...(shown !== merchantConsentText && { authorizationText: shown }),
  };
}

export const PPD_NEEDS_AGENT = "agent is required for a PPD consent";

/** A consent on paper (PPD) has to be vouched for by the agent who has it. */
export function lacksAgent(given: Consent | undefined, agent: Agent | null | undefined): boolean {
  return given?.collectionDetails.type === "PPD" && !agent;
}

const CONSENT_TYPES: Record<Payer["kind"], Consent["collectionDetails"]["type"][]> = {
  SHOPPER: ["WEB"],
  LINK: ["WEB"],
  AGENT: ["TEL", "PPD"],
  MERCHANT: ["WEB", "TEL", "PPD"],
};

/** Refuses a consent that this payer cannot have given or collected. */
export function checkConsentOf(payer: Payer, given: Consent): void {
  const allowed = CONSENT_TYPES[payer.kind];
  if (!allowed.includes(given.collectionDetails.type)) {
    const detail = `consent.collectionDetails.type must be ${allowed.join(" or ")} in this checkout session`;
    throw invalidField("/consent/collectionDetails/type", detail);
  }
  if (lacksAgent(given, actingAgentOf(payer))) throw invalidField("/agent", PPD_NEEDS_AGENT, "required");
}

/**
 * Refuses to save an account on the strength of a phone call, which is what an agent's session is unless it has a paper.
 * A merchant may send no consent and keep its own record: each later debit brings a consent and a mandate of its own.
 */
export function checkConsentToSave(payer: Payer, given: Consent | null): void {
  const isByPhone = given ? given.collectionDetails.type === "TEL" : payer.kind === "AGENT";
  if (isByPhone) throw new Problem("phone-consent-cannot-save");
}
