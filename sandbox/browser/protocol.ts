/** The messages between the script in the gateway's page and its frames. No card or account number is among them. */
import type {
  Appearance,
  PaymentIntent,
  PaymentMethodResult,
  SetupIntent,
  StripeError,
  StripeExpressCheckoutElementOptions,
  StripePaymentElementOptions,
} from "@stripe/stripe-js";

export const FRAME_PATH = "/js/frame.html";

export type Language = "en" | "es";
export type MethodType = "card" | "us_bank_account";
export type Wallet = "apple_pay" | "google_pay";
export type Intent = PaymentIntent | SetupIntent;
export type Params = Record<string, unknown>;
export type Outcome<T> = { value: T; error?: undefined } | { value?: undefined; error: StripeError };

/** What a frame shows. */
export type View =
  | { kind: "api" }
  | { kind: "payment"; types: MethodType[]; options: StripePaymentElementOptions }
  | { kind: "express"; wallets: Wallet[]; options: StripeExpressCheckoutElementOptions }
  | { kind: "sheet"; wallet: Wallet; amount: number | undefined; business: string | undefined }
  | { kind: "challenge"; intent: Intent; clientSecret: string };

export interface FrameSettings {
  publishableKey: string;
  language: Language;
  appearance?: Appearance;
}

export type Config<Kind extends View["kind"] = View["kind"]> = FrameSettings & Extract<View, { kind: Kind }>;

/** A test card that the shopper picked in a wallet's sheet, by its place in the sheet. */
export interface WalletChoice {
  wallet: Wallet;
  cardIndex: number;
}

export interface Calls {
  focus(): void;
  blur(): void;
  clear(): void;
  dismiss(): void;
  validate(): Outcome<MethodType>;
  tokenize(params: Params): PaymentMethodResult;
  tokenizeWallet(request: { choice: WalletChoice; params: Params }): PaymentMethodResult;
  retrieveIntent(request: { clientSecret: string; expand: string[] }): Outcome<Intent>;
}

export type FrameEvent =
  | { name: "ready" | "focus" | "blur" | "escape" | "enter" }
  | { name: "change"; empty: boolean; complete: boolean; type: MethodType }
  | { name: "wallet-click"; wallet: Wallet }
  | { name: "sheet-closed"; choice: WalletChoice | null }
  | { name: "challenge-closed"; outcome: Outcome<Intent> };

export type ToFrame =
  { type: "configure"; config: Config } | { type: "call"; id: number; method: keyof Calls; argument: unknown };

export type FromFrame =
  | { type: "hello" }
  | { type: "height"; pixels: number }
  | { type: "event"; event: FrameEvent }
  | { type: "reply"; id: number; result: unknown };

export const WALLET_HOLDER = { name: "Jordan Rivera", postalCode: "55343" };
