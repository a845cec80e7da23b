import { z } from "zod";
import { requiredText } from "@/server/platform/fields";
import { PASSWORD_LENGTH } from "./policy";

export const emailAddress = z
  .string()
  .trim()
  .toLowerCase()
  .pipe(z.email("must look like pat@example.com").max(254, "must have at most 254 characters"));

export const displayName = requiredText(100);

export const newPassword = z
  .string()
  .refine(
    (password) => Array.from(password).length >= PASSWORD_LENGTH.min,
    `must have at least ${PASSWORD_LENGTH.min} characters`,
  )
  .max(PASSWORD_LENGTH.max, `must have at most ${PASSWORD_LENGTH.max} characters`);
