import { v5 } from "uuid";
import { deriveKey } from "@/server/platform/secrets";
import type { Settings } from "@/server/platform/settings";

export interface DemoMerchant {
  id: string;
  name: string;
  clientId: string;
  clientSecret: string;
  webhookSecret: string;
}

export interface DemoCustomer {
  hsid: string;
  firstName: string;
  lastName: string;
  email: string;
}

export interface DemoCredentials {
  /** The pharmacy, which has the demo data, and a clinic in another group with a connected account. */
  merchants: [DemoMerchant, DemoMerchant];
  /** The pharmacy's customers, named for what their wallets hold. */
  customers: Record<"twoCards" | "healthcareCard" | "trickyCards" | "bankAccount", DemoCustomer>;
}

/** Sandbox mode only. All of it follows from the install's own secret, so the demo store needs no file to read. */
export function demoCredentials({ secret }: Pick<Settings, "secret">): DemoCredentials {
  const bytes = (purpose: string): Buffer => deriveKey(secret, `demo ${purpose}`);
  const id = (purpose: string): string => v5(bytes(purpose), v5.URL);
  const merchant = (name: string): DemoMerchant => ({
    id: id(`${name} merchant`),
    name,
    clientId: id(`${name} client`),
    clientSecret: `tdm_${bytes(`${name} client secret`).toString("hex")}`,
    webhookSecret: `whsec_${bytes(`${name} webhook secret`).toString("base64")}`,
  });
  const customer = (firstName: string, lastName: string, mailbox: string): DemoCustomer => ({
    hsid: id(mailbox),
    firstName,
    lastName,
    email: `${mailbox}@example.com`,
  });
  return {
    merchants: [merchant("Maple Street Pharmacy"), merchant("Lakeside Eye Clinic")],
    customers: {
      twoCards: customer("Alex", "Morgan", "alex.morgan"),
      healthcareCard: customer("María", "Núñez", "maria.nunez"),
      trickyCards: customer("Sam", "O'Connor", "sam.oconnor"),
      bankAccount: customer("Wei", "Chen", "wei.chen"),
    },
  };
}
