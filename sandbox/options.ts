import { z } from "zod";

export const sandboxOptions = z.object({
  host: z.string().min(1),
  /** 0 picks a free port. */
  port: z.number().int().min(0).max(65_535),
  /** The mail listener's port; a free one when 0 or left out. */
  smtpPort: z.number().int().min(0).max(65_535).optional(),
  /** null keeps all state in memory. */
  dataDir: z.string().min(1).nullable(),
  secretKey: z.string().min(1),
  publishableKey: z.string().min(1),
  webhookSecret: z.string().min(1),
  /** Where the processor's signed events go. */
  eventsUrl: z.url({ protocol: /^https?$/ }),
  /** The event types to deliver; all of them when left out. */
  enabledEvents: z.array(z.string()).optional(),
  /** Plays a new Stripe account: none of the sandbox's extras, and no feature that Stripe must enable. */
  strict: z.boolean().optional(),
  casiToken: z.string().min(1),
  twilioAccountSid: z.string().min(1),
  twilioAuthToken: z.string().min(1),
  /** Where Twilio passes on a reply to a text; nowhere when left out. */
  textRepliesUrl: z.url({ protocol: /^https?$/ }).optional(),
});

export type SandboxOptions = z.infer<typeof sandboxOptions>;
