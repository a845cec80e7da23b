import { z } from "zod";
import type { Context } from "@/server/platform/context";
import { decrypt, encrypt } from "@/server/platform/encryption";
import { text } from "@/server/platform/fields";
import { invalidField } from "@/server/platform/problems";

/** A manufacturer card is for one medication. That is health data, so it is stored encrypted and opened only to be shown. */

export const medication = z.object({
  label: text(1, 200).describe("What the agent sees."),
  value: text(1, 200).describe("Your id for it."),
});
export type Medication = z.output<typeof medication>;

const category = z.object({ type: z.enum(["MANUFACTURER_CARD"]) });

export const offeredCategories = z
  .array(category.extend({ label: text(0, 200).optional(), medications: z.array(medication).max(100).optional() }))
  .max(1)
  .describe("The medications from which an agent picks one for each manufacturer card.");

export const cardCategories = z
  .array(category.extend({ medications: z.array(medication).min(1).max(1) }))
  .max(1)
  .describe("The one medication that a manufacturer card is for.");
export type CardCategories = z.output<typeof cardCategories>;

export function sealMedications(ctx: Context, medications: Medication[]): string {
  return encrypt(ctx, "medications", JSON.stringify(medications));
}

export function openMedications(ctx: Context, sealed: string | null | undefined): Medication[] {
  return sealed ? JSON.parse(decrypt(ctx, "medications", sealed)) : [];
}

/** Version 0.1.0 can take the mark off a card and leave its medication, so the mark decides. */
export function cardCategoriesOf(
  ctx: Context,
  { manufacturerCard }: { manufacturerCard: boolean },
  sealed: string | null | undefined,
): CardCategories | undefined {
  if (!manufacturerCard || !sealed) return undefined;
  return [{ type: "MANUFACTURER_CARD", medications: openMedications(ctx, sealed) }];
}

export interface ManufacturerMark {
  manufacturerCard?: boolean;
  sealedMedication?: string;
}

/** Naming a medication marks the card. If a checkout session has `offered` some, a marked card needs one of those. */
export function readManufacturerMark(
  ctx: Context,
  details: { manufacturerCard?: boolean; cardCategories?: CardCategories } | undefined,
  offered: Medication[],
  pointer: string,
): ManufacturerMark {
  const named = details?.cardCategories?.[0]?.medications[0];
  const manufacturerCard = details?.manufacturerCard ?? (named && true);
  const field = `${pointer}/paymentMethodDetails/cardCategories`;
  if (named && !manufacturerCard)
    throw invalidField(field, "cardCategories is only for a manufacturer card", "mismatch");
  if (!manufacturerCard) return { manufacturerCard };
  if (offered.length === 0) return { manufacturerCard, sealedMedication: named && sealMedications(ctx, [named]) };

  const chosen = offered.find(({ value }) => (named ? value === named.value : offered.length === 1));
  if (!chosen) {
    const detail = "cardCategories must name one of the checkout session's medications";
    throw invalidField(field, detail, named ? "invalid_value" : "required");
  }
  return { manufacturerCard, sealedMedication: sealMedications(ctx, [chosen]) };
}
