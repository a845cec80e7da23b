import { reminderMessages } from "@/server/bills/reminders/compose";
import { REMINDER_KIND } from "@/server/bills/reminders/model";
import { LINK_KIND, linkMessages } from "@/server/checkout/links/send";
import { receiptMessages, savedAccountMessages } from "@/server/checkout/receipts/compose-email";
import type { MessageKinds } from "@/server/core/messages/kinds";
import { SAVED_ACCOUNT_KIND } from "@/server/core/wallet/payers-copy";

/** Each kind of message whose words are built when it is sent. */
export const MESSAGE_KINDS: MessageKinds = {
  [LINK_KIND]: linkMessages,
  PAYMENT_RECEIPT: receiptMessages,
  REFUND_RECEIPT: receiptMessages,
  REQUESTED_RECEIPT: receiptMessages,
  [REMINDER_KIND]: reminderMessages,
  [SAVED_ACCOUNT_KIND]: savedAccountMessages,
};
