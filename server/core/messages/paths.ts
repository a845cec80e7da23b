/** Where Twilio reports what became of a text. */
export const CALLBACK_PATH = "/api/twilio/status";

/** Where Twilio passes on a patient's reply, once that is set in its console. */
export const REPLIES_PATH = "/api/twilio/replies";
