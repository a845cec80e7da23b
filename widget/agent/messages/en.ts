import type { CallEnding } from "@/prisma/generated/enums";
import type { LinkView } from "@/server/checkout/links/view";
import type { SendFailure } from "@/server/outside/messages/send-result";
import type { Messages } from "../../messages/translate";

/** Words for the caller, and what the agent does meanwhile. */
type ScriptLine = [say: string, act?: string];
const line = (...parts: ScriptLine): ScriptLine => parts;

const AGAIN = "Start phone entry again.";
const SERVICE_DOWN = "Try again in a moment, or take the payment another way.";

export const en = {
  say: "Say",
  howToTake: "How to take it",
  onThisCall: "On this call",
  byLink: "Send a link",
  linkIsOpen: "Link is out",

  script: {
    pay: (amount: string) => line(`The amount is ${amount}. How would you like to pay?`, "Choose a method below."),
    payEligible: (amount: string, eligible: string) =>
      line(
        `The amount is ${amount}. An HSA or FSA card can pay ${eligible} of it. How would you like to pay?`,
        "Choose a method below.",
      ),
    askIfHealthcare: (eligible: string) =>
      line(
        `You were not charged. If that is an HSA or FSA card, it can pay ${eligible}, and another card the rest.`,
        "Use the HSA/FSA choice below. A keyed card is keyed again.",
      ),
    wallet: line("Which card or account would you like to use or change?"),
    add: line("Which card or account would you like to save?"),
    declined: line(
      "That didn’t go through, and you were not charged. Is there another way you could pay?",
      "The reason is below.",
    ),
    cannotTakePayments: line(
      "I’m sorry, we can’t take payments right now. Nothing is wrong with your card or account, and you were not charged.",
      "Don’t ask for another card. Offer to call back.",
    ),
    outage: line(
      "I’m sorry, our payment service had a problem, and you were not charged. May I try that again?",
      "No bank declined it, so the same card or account will do.",
    ),
    processing: line("One moment while I confirm that.", "Stay on this page."),
    partial: (amount: string) => line(`Your card covered ${amount}. Would you like to put the rest on another card?`),
    paid: (amount: string) => line(`Your payment of ${amount} went through. Is there anything else I can help with?`),
    held: (amount: string) =>
      line(`${amount} is on hold on your card, and will be charged later. Is there anything else?`),
    debit: (amount: string) =>
      line(`Your bank payment of ${amount} can take up to 4 business days. Is there anything else?`),
    unverified: line(
      "A small deposit will reach your account in 1 to 2 days. We take the payment once it is confirmed.",
    ),
    done: line("That’s all set. Is there anything else I can help with?"),
    closed: line(
      "This payment did not go ahead. Let me check where your bill stands.",
      "It may have been paid another way. Look at the caller’s payments before you take another.",
    ),
    connecting: line("One moment while I secure the line. Please don’t press any keys yet."),
    number: line(
      "Please key your card number on your phone. I can’t hear or see it.",
      "The caller can press * to start again.",
    ),
    securityCode: line("Now please key the security code from your card."),
    mistake: line(
      "That didn’t come through correctly. I’ll clear it so that you can key it again.",
      "Press Reset beside the field.",
    ),
    details: line(
      "Thank you. What are the expiration date, the billing ZIP code and the name on the card?",
      "Type them and press Enter.",
    ),
    interrupted: line("Please hold on, and don’t press any keys."),
    keyed: line("Thank you, I have your card. Shall I go ahead?", "Finish with the button below."),
    nextCard: line("Thank you. Please have your other card ready.", "Start phone entry for the other card."),
    dropped: line("Are you still there? Nothing has been charged.", "The next step is below."),
    offerLink: line(
      "I can send you a secure link. Where should I send it?",
      "Read the number or address back before you send.",
    ),
    linkSent: line("The link is on its way. Open it when it arrives, and I’ll stay on the line."),
    linkUnconfirmed: line("The link may have reached you already. Could you check for it?"),
    linkOpened: line("I can see that you’ve opened it. Follow the steps, and take your time."),
    linkFailed: line("That link didn’t work out. May I check where to send a new one?"),
    linkSaved: line("Thank you, that has been saved.", "Go on with the call, or send a new link."),
  },

  cardEntry: "How the card is entered",
  byPhone: "Phone entry",
  byTyping: "Type it",
  phoneIntro: "The caller keys the card on their phone. You neither hear nor see the number.",
  startEntry: "Start phone entry",
  startAgain: "Start again",
  stopEntry: "Stop phone entry",
  frameTitle: "Secure card entry",
  startFirst: "Start phone entry, so that the caller can key the card.",
  waitForLine: "Wait until the line is secure.",
  lineInUse: "Finish the other card first.",
  couldNotStart: `Phone entry could not be started. ${SERVICE_DOWN}`,
  couldNotFinish: "The card did not reach us. Press “Use this card” again.",
  keyedByPhone: "Keyed by the caller",
  anotherCard: "Key another card",
  playCaller: "Open the sandbox’s phone",
  openInbox: "Open the sandbox’s inbox",
  callStates: {
    CONNECTING: "Securing the line…",
    SECURE: "The line is secure",
    INTERRUPTED: "The call is ringing or being transferred. The line is not secure.",
    UNREACHABLE: "The phone service is not answering. The line may not be secure.",
  },
  callEndReasons: {
    DISCONNECTED: ["The call has ended", "Nothing was charged. Call back, then start again."],
    ABANDONED: ["The caller hung up during a transfer", "Nothing was charged. Call back, or send a link."],
    DECLINED: ["The transfer was declined", "Nothing was charged. Get the caller back on your line, then start again."],
    IDLE: ["Phone entry stopped after 10 minutes", "Check that the caller has the card at hand, then start again."],
    TOO_LONG: ["Phone entry reached its limit of 30 minutes", "Start again, or send a link."],
    NO_RECORD: [
      "The phone system has no record of you",
      "Check that you are signed in to your phone. If you are, tell your help desk.",
    ],
    NOT_SECURED: ["The line could not be secured", AGAIN],
    REFUSED: [
      "The phone system refused the request",
      "Check that a call is on your line. If one is, tell your help desk.",
    ],
    UNAVAILABLE: ["The phone service is not working", SERVICE_DOWN],
    SETUP_FAULT: [
      "Phone entry is not set up correctly",
      "The phone service rejects Tandem’s access. It is not your line, and your admins have been told. Take the payment another way.",
    ],
    REPLACED: ["Phone entry was started somewhere else", "Go on there, or start again here."],
    AGENT_LEFT: ["This page lost touch with the server", AGAIN],
    SESSION_CLOSED: ["This checkout has ended", "Start a new one."],
  } satisfies Record<Exclude<CallEnding, "CARD_KEYED" | "STOPPED">, [string, string]>,

  sendBy: "Send by",
  text: "Text",
  email: "Email",
  linkFor: "The link is for",
  paying: "Paying",
  saving: "Saving a method",
  mobileNumber: "Mobile number",
  emailAddress: "Email address",
  badNumber: "Enter 10 digits, like 612 555 0142, or + and the country code.",
  badAddress: "Enter an address like name@example.com.",
  language: "Caller’s language",
  send: "Send link",
  sendAgain: "Send a new link",
  cancelLink: "Cancel this link",
  linksLeft: (count: number) => (count === 1 ? "You can send 1 more link." : `You can send ${count} more links.`),
  noLinksLeft: "All five links have been used. Finish on this call, or start a new checkout.",
  paymentUnderWay: "A payment is under way. Wait for its result.",
  linkTo: (recipient: string) => `Link to ${recipient}`,
  linkSteps: {
    created: "Sending",
    unconfirmed: "Not confirmed",
    awaited: "Waiting for delivery",
    sent: "Sent",
    opened: "Opened",
    paid: "Paid",
    saved: "Saved",
  },
  stepDone: "done",
  callerIsPaying: "The caller is confirming the payment.",
  linkEndReasons: {
    FAILED: "The caller has used all the tries on that link.",
    CANCELED: "The last link was canceled.",
    EXPIRED: "The last link has expired.",
  } satisfies Partial<Record<LinkView["status"], string>>,
  deliveryAwaited:
    "The phone’s carrier has not confirmed the text, and some never do. If the caller doesn’t get it, cancel this link and try email.",
  mayHaveArrived: "The link may have arrived",
  askIfArrived:
    "The message service has not confirmed it. The link works, so ask the caller to look. If nothing comes, cancel it and send a new one.",
  notSent: (recipient: string) => `The link to ${recipient} did not arrive`,
  sendFailures: {
    BAD_RECIPIENT: "That number or address can’t receive it. Check it with the caller. A landline can’t get texts.",
    OPTED_OUT: "That number has opted out of texts. The caller can text START, or you can use email.",
    REFUSED:
      "The message service refused our sender, and your admins have been told. Send it another way. This did not use up a link.",
    UNAVAILABLE:
      "The message service could not deliver it. Try again, or send it another way. This did not use up a link.",
  } satisfies Record<SendFailure, string>,

  /** The shopper's messages that would be wrong for an agent. */
  checkout: {
    payHeading: "Take the payment",
    noWayToPay:
      "No channel for taking a card on the call is on. A manager or an admin can turn on Phone keypad under the merchant’s Features and channels.",
    noWayToAdd:
      "No channel for adding a card on the call is on. A manager or an admin can turn on Phone keypad under the merchant’s Features and channels.",
    holdNote: "This amount is held on the card now, and charged later.",
    cancelText: "The caller won’t be charged, and any link that you sent stops working.",
    splitHealthcare: "Put {amount} on the HSA/FSA card",
    notCharged: "The caller was not charged.",
    decline_merchantSetup:
      "The processor refuses the merchant’s set-up, and admins have been told why. The caller’s card or account is not at fault.",
    decline_outage: "The processor had a problem. The caller’s card or account is not at fault. Try again.",
    decline_needsCardholder:
      "The bank wants the cardholder to confirm this payment. Send them a link, or use another card.",
    processing: "Confirming the payment",
    processingText: "This usually takes a few seconds. Don’t take the payment again.",
    processingSlow: "This is taking longer than usual. The result will show here.",
    saving: "Saving the payment method",
    partialHeading: "The card covered part of this bill",
    partialChoice: "What would the caller like to do?",
    paidText: "The caller paid {merchant} {amount}.",
    debitStartedText: "The payment of {amount} is pending. It can take up to 4 business days.",
    walletHeading: "The caller’s payment methods",
    useAsDefault: "Make it the default",
    noticeDefault: "{method} is now the default.",
    finishedHeading: "All set",
    expiredHeading: "This checkout has expired",
    nothingCharged: "The caller was not charged here, and any hold is released.",
    noTriesLeft: "There are no tries left.",
    askForNewLink: "Start a new checkout to go on.",
    askIfUnpaid: "Check that the bill wasn’t paid another way before you start a new checkout.",
  } satisfies Partial<Messages>,
};

export type AgentMessages = typeof en;
export type { ScriptLine };
