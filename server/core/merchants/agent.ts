import { z } from "zod";
import { text } from "@/server/platform/fields";

export const agent = z
  .object({
    userId: text(1, 50),
    firstName: text(0, 50).optional(),
    lastName: text(0, 50).optional(),
    isAccessVerified: z.boolean().optional().describe("Whether the agent may type a card number."),
  })
  .meta({ id: "Agent", description: "The call-centre agent who acts for the customer." });
export type Agent = z.output<typeof agent>;
