// In characters. The widget checks these too, so this file imports nothing.
export const MAX_NICKNAME_LENGTH = 30;
export const MAX_NAME_LENGTH = 100;
