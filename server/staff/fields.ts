import { z } from "zod";
import { readEmailAddress } from "@/server/platform/email-address";
import { readBy, requiredText } from "@/server/platform/fields";
import { PASSWORD_LENGTH } from "./policy";

/** The sign-in library takes plain ASCII addresses only, so a member with any other could never sign in. */
export const emailAddress = readBy(
  (typed) => z.email().safeParse(readEmailAddress(typed)?.toLowerCase()).data ?? null,
  "must look like pat@example.com",
);

export const displayName = requiredText(100);

export const newPassword = z
  .string()
  .refine(
    (password) => Array.from(password).length >= PASSWORD_LENGTH.min,
    `must have at least ${PASSWORD_LENGTH.min} characters`,
  )
  .max(PASSWORD_LENGTH.max, `must have at most ${PASSWORD_LENGTH.max} characters`);
