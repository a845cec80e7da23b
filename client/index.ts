export {
  ApiError,
  ConnectionError,
  CredentialsError,
  OutcomeUnknownError,
  StillPendingError,
  TandemError,
  WebhookError,
} from "./errors";
export type { CallOptions, ClientOptions } from "./options";
export type { paths } from "./schema.generated";
export { Tandem } from "./tandem";
export type * from "./types";
export type { WaitOptions } from "./waiting";
export { verifyWebhook, type WebhookHeaders } from "./webhooks";
