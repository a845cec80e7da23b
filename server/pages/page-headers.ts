/** Request headers that proxy.ts sets for the pages behind it, replacing any that the browser sent. */
export const NONCE_HEADER = "x-nonce";
export const LANGUAGE_HEADER = "x-page-language";
export const PATH_HEADER = "x-page-path";
