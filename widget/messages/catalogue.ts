import type { Language } from "@/server/platform/language";
import { en } from "./en";
import { es } from "./es";
import type { Messages } from "./translate";

/** For the server only. The browser gets the one language in use as data, with the page. */
export const MESSAGES: Record<Language, Messages> = { en, es };
