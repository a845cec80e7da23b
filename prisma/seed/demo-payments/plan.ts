import { createHash } from "node:crypto";
import type { Channel } from "@/prisma/generated/enums";
import type { CustomerRequest } from "@/server/core/customers/requests";

/** What the demo month holds. It is the same on every install, and counts back from the day of the first start. */

const PEOPLE = [
  "Olivia Bennett",
  "James Whitaker",
  "Priya Raman",
  "Mateo Álvarez",
  "Grace Okonkwo",
  "Daniel Kowalski",
  "Zoë Laurent",
  "Marcus Hill",
  "Hannah Goldberg",
  "Nguyễn Thị Lan",
  "Ethan Brooks",
  "Amara Diallo",
  "Siobhán O'Neill",
  "Robert Castillo",
  "Yuki Tanaka",
  "Elena Petrova",
  "Tyrone Jackson",
  "Fatima Haddad",
  "Walter Lindqvist",
  "Chloe Park",
  "Arjun Mehta",
  "Dolores Ruiz",
  "Henry Abbott",
  "Naomi Fischer",
];
const GUESTS = ["Ben Carter", "Lucía Romero", "Ivan Sokolov", "Ruth Adler", "Kofi Mensah", "June Holloway"];

type Category = "PRESCRIPTION" | "VISION" | "MEDICAL";

/** Each with its lowest and highest price, in dollars. */
const BILLS: [string, Category, number, number][] = [
  ["Prescription refill", "PRESCRIPTION", 8, 65],
  ["90-day prescription", "PRESCRIPTION", 35, 180],
  ["Insulin pens", "PRESCRIPTION", 35, 240],
  ["Blood pressure monitor", "MEDICAL", 45, 95],
  ["Flu and COVID vaccines", "MEDICAL", 25, 140],
  ["Prescription glasses", "VISION", 120, 420],
  ["Compounded medication", "PRESCRIPTION", 60, 310],
  ["CPAP supplies", "MEDICAL", 70, 260],
  ["Allergy relief and vitamins", "MEDICAL", 14, 58],
];

const CHANNELS: Channel[] = [
  ...Array<Channel>(7).fill("WEBFORM"),
  "API",
  "API",
  "API",
  "API",
  "TELEPHONIC_ENTRY",
  "TELEPHONIC_ENTRY",
  "TEXT",
  "EMAIL",
];

/** How many payments there are of each scenario. */
const MIX = {
  sale: 44,
  split: 17,
  wallet: 8,
  declined: 9,
  retried: 5,
  rolledBack: 3,
  captured: 5,
  cancelled: 2,
  partial: 4,
  refunded: 4,
  partlyRefunded: 5,
  credited: 1,
  debit: 5,
  returnedDebit: 1,
  held: 3,
  debitUnderWay: 1,
  disputed: 1,
  disputeWon: 1,
  disputeLost: 1,
  voided: 1,
  fraudWarning: 1,
};
export type Scenario = keyof typeof MIX;

/** A hold, a debit or a warning that is still open must be recent to be believable. */
const RECENT: Scenario[] = ["held", "debitUnderWay", "fraudWarning"];
/** These start at least five days ago, to leave time for their capture, refund, settlement or dispute. */
const EARLY: Scenario[] = [
  "captured",
  "cancelled",
  "refunded",
  "partlyRefunded",
  "credited",
  "debit",
  "returnedDebit",
  "disputed",
  "disputeWon",
  "disputeLost",
];

export interface PlannedPayment {
  scenario: Scenario;
  /** Its place among the payments of its scenario. */
  ordinal: number;
  merchantTransactionId: string;
  daysAgo: number;
  minuteOfDay: number;
  description: string;
  category: Category;
  amount: number;
  channel: Channel;
}

export interface DemoPayer {
  customer: CustomerRequest & { name: string };
  /** An everyday card and a second one. */
  cards: [string, string];
  /** Oldest first. */
  payments: PlannedPayment[];
}

/** From 0 up to `limit`, and always the same for the same name. */
function stableRandom(name: string, limit: number): number {
  return createHash("sha256").update(name).digest().readUInt32BE() % limit;
}

/** The sandbox approves any number of a known brand whose check digit is right. */
function cardNumber(name: string): string {
  const start = ["411111111", "411111111", "555555555", "555555555", "601111111", "37828224"][
    stableRandom(`${name} brand`, 6)
  ];
  const digits = `${start}${String(stableRandom(name, 1_000_000)).padStart(6, "0")}`;
  const weighed = digits
    .split("")
    .reverse()
    .map((digit, place) => Number(digit) * (place % 2 === 0 ? 2 : 1));
  const sum = weighed.reduce((total, each) => total + (each > 9 ? each - 9 : each), 0);
  return `${digits}${(10 - (sum % 10)) % 10}`;
}

function planPayment(scenario: Scenario, ordinal: number, index: number): PlannedPayment {
  const name = `${scenario} ${ordinal}`;
  const [description, category, min, max] = BILLS[stableRandom(`${name} bill`, BILLS.length)] ?? ["", "MEDICAL", 1, 2];
  const spread = RECENT.includes(scenario)
    ? ordinal % 2
    : EARLY.includes(scenario)
      ? 5 + stableRandom(`${name} day`, 24)
      : (index * 7) % 30;
  const channel = CHANNELS[stableRandom(`${name} channel`, CHANNELS.length)] ?? "API";
  return {
    scenario,
    ordinal,
    merchantTransactionId: `RX-${48_000 + (30 - spread) * 200 + index}`,
    daysAgo: spread,
    minuteOfDay: 8 * 60 + stableRandom(`${name} time`, 12 * 60),
    description,
    category,
    amount: min * 100 + stableRandom(`${name} amount`, (max - min) * 100),
    channel:
      scenario === "wallet"
        ? ordinal % 3
          ? "APPLE_PAY"
          : "GOOGLE_PAY"
        : /debit/i.test(scenario)
          ? "WEBFORM"
          : channel,
  };
}

function payerOf(name: string, patientId?: string): DemoPayer {
  const mailbox = name
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^a-z ]/g, "")
    .replaceAll(" ", ".");
  const known = patientId && { metadata: { patientId }, phoneNumber: { number: `61255501${patientId.slice(-2)}` } };
  return {
    customer: { name, email: `${mailbox}@example.com`, ...known },
    cards: [cardNumber(name), cardNumber(`${name} 2`)],
    payments: [],
  };
}

export function planMonth(): DemoPayer[] {
  const patients = PEOPLE.map((name, index) => payerOf(name, `MSP-${7310 + index}`));
  const guests = GUESTS.map((name) => payerOf(name));
  const payments = Object.entries(MIX)
    .flatMap(([scenario, count]) =>
      Array.from({ length: count }, (_, ordinal) => [scenario as Scenario, ordinal] as const),
    )
    .map(([scenario, ordinal], index) => planPayment(scenario, ordinal, index));
  payments.forEach((planned, index) => {
    if (planned.scenario === "voided") planned.channel = "TELEPHONIC_ENTRY";
    const guest = planned.scenario === "wallet" ? guests[planned.ordinal] : undefined;
    (guest ?? patients[index % patients.length])?.payments.push(planned);
  });
  for (const { payments: own } of patients) own.sort((a, b) => b.daysAgo - a.daysAgo || a.minuteOfDay - b.minuteOfDay);
  return [...patients, ...guests];
}
