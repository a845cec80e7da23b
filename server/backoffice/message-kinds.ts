import { LINK_KIND, linkMessages } from "@/server/checkout/links/send";
import { receiptMessages } from "@/server/checkout/receipts/compose-email";
import type { MessageKinds } from "@/server/core/messages/kinds";

/** Each kind of message whose words are built when it is sent. */
export const MESSAGE_KINDS: MessageKinds = {
  [LINK_KIND]: linkMessages,
  PAYMENT_RECEIPT: receiptMessages,
  REFUND_RECEIPT: receiptMessages,
  REQUESTED_RECEIPT: receiptMessages,
};
