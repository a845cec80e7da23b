import { z } from "zod";

/** The channels through which each kind of method can be entered. A merchant allows some, and a session may allow fewer. */
export const cardChannel = z.enum(["WEBFORM", "APPLE_PAY", "GOOGLE_PAY", "TEXT", "EMAIL", "TELEPHONIC_ENTRY"]);
export const bankAccountChannel = z.enum(["WEBFORM", "TEXT", "EMAIL"]);
