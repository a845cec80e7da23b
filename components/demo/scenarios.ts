import { type Choices, FIRST_CHOICES } from "@/server/demo/choices";
import { STORY_CARDS } from "./story-cards";

export interface Scenario {
  name: string;
  choices: Omit<Choices, "language">;
  /** What to do in the checkout. */
  steps: string;
  numbers?: { label: string; number: string }[];
}

const GUEST: Scenario["choices"] = { ...FIRST_CHOICES, healthcare: false };
const WITH_WALLET: Scenario["choices"] = { ...GUEST, mode: "PAYMENT_WITH_WALLET", shopper: "twoCards" };

export const SCENARIOS: [Scenario, ...Scenario[]] = [
  {
    name: "HSA/FSA card",
    choices: FIRST_CHOICES,
    steps:
      "You are a guest with an HSA card, which can pay only for the eligible items, and one other card. Use any future date, security code and ZIP code.",
    numbers: STORY_CARDS,
  },
  {
    name: "Two cards",
    choices: WITH_WALLET,
    steps: "Alex has two saved cards. Choose to split, type one share, and the other follows.",
  },
  {
    name: "Saved HSA card",
    choices: { ...WITH_WALLET, shopper: "healthcareCard", healthcare: true },
    steps: "María has an HSA card. One tap puts the eligible items on it, and the rest on her other card.",
  },
  {
    name: "New card",
    choices: GUEST,
    steps: "Pay as a guest, with any future date, security code and ZIP code.",
    numbers: [{ label: "Approves", number: "4242 4242 4242 4242" }],
  },
  {
    name: "Decline",
    choices: { ...WITH_WALLET, shopper: "trickyCards" },
    steps: "Split between Sam’s cards that end in 4242 and 0341. The second is declined, so neither is charged.",
  },
  {
    name: "Hold",
    choices: { ...WITH_WALLET, charge: "hold" },
    steps: "The money is only held. Then, as the pharmacy, capture it or release it.",
  },
  {
    name: "Partial approval",
    choices: { ...GUEST, charge: "partial" },
    steps: "The first card approves 70% of the bill. Pay the rest with the second, go on without it, or cancel.",
    numbers: [
      { label: "Approves 70%", number: "4000 0584 0000 0071" },
      { label: "Approves", number: "4242 4242 4242 4242" },
    ],
  },
  {
    name: "3-D Secure",
    choices: GUEST,
    steps: "The bank asks the shopper to confirm. Approve the challenge, fail it or close it.",
    numbers: [{ label: "Asks for 3-D Secure", number: "4000 0000 0000 3220" }],
  },
  {
    name: "Bank account",
    choices: { ...WITH_WALLET, shopper: "bankAccount" },
    steps:
      "A debit from Wei’s saved account settles in a few seconds. A new account is verified first: its test deposits are 32 and 45 cents.",
    numbers: [
      { label: "Routing number", number: "110000000" },
      { label: "Account number", number: "000123456789" },
    ],
  },
  {
    name: "Wallet",
    choices: { ...WITH_WALLET, mode: "WALLET" },
    steps: "Add, edit or remove Alex’s cards, or change the default.",
    numbers: [{ label: "A card to add", number: "6011 1111 1111 1117" }],
  },
  {
    name: "Apple Pay, Google Pay",
    choices: GUEST,
    steps: "Press either wallet button. A test sheet stands in for the wallet on a phone.",
  },
];
