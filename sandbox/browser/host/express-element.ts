import type {
  AvailablePaymentMethods,
  ClickResolveDetails,
  PaymentMethodResult,
  StripeExpressCheckoutElementClickEvent,
  StripeExpressCheckoutElementConfirmEvent,
  StripeExpressCheckoutElementOptions,
} from "@stripe/stripe-js";
import { connectionError, IntegrationError } from "../errors";
import { WALLET_HOLDER } from "../protocol";
import type { Config, FrameEvent, Params, Wallet, WalletChoice } from "../protocol";
import { FramedElement } from "./element";
import { methodTypes } from "./group-options";
import { showOverlay } from "./overlay";

const OPTION_NAMES = { apple_pay: "applePay", google_pay: "googlePay" } as const;
const SHEET_TITLES = { en: "Test wallet", es: "Billetera de prueba" };
/** A real wallet opens only while the click still counts as the shopper's own gesture. */
const RESOLVE_WITHIN_MS = 1_000;

export class ExpressCheckoutElement extends FramedElement<StripeExpressCheckoutElementOptions> {
  protected readonly elementType = "expressCheckout";
  protected readonly titles = { en: "Secure express checkout frame", es: "Cuadro de pago rápido seguro" };
  /** Set from the shopper's confirmation until the page has made its payment method. */
  choice: WalletChoice | null = null;
  private sheetOpen = false;

  async tokenize(choice: WalletChoice, params: Params): Promise<PaymentMethodResult> {
    this.choice = null;
    const result = await this.frame?.call("tokenizeWallet", { choice, params });
    return result ?? { error: connectionError(this.group.settings.language) };
  }

  protected config(): Config {
    return { ...this.group.settings, kind: "express", wallets: this.wallets(), options: this.options };
  }

  protected handle(event: FrameEvent): void {
    if (event.name === "ready") this.emit("ready", { availablePaymentMethods: this.available() });
    if (event.name === "wallet-click") this.askToOpen(event.wallet);
  }

  private wallets(): Wallet[] {
    if (!methodTypes(this.group.options).includes("card")) return [];
    const asked = this.options.paymentMethods ?? this.options.wallets;
    return (["apple_pay", "google_pay"] as const).filter((wallet) => asked?.[OPTION_NAMES[wallet]] !== "never");
  }

  private available(): AvailablePaymentMethods | undefined {
    const wallets = this.wallets();
    if (wallets.length === 0) return undefined;
    const [applePay, googlePay] = [wallets.includes("apple_pay"), wallets.includes("google_pay")];
    return { applePay, googlePay, amazonPay: false, link: false, paypal: false, klarna: false };
  }

  private askToOpen(wallet: Wallet): void {
    const deadline = performance.now() + RESOLVE_WITHIN_MS;
    const click: StripeExpressCheckoutElementClickEvent = {
      elementType: "expressCheckout",
      expressPaymentType: wallet,
      resolve: (details) => {
        if (performance.now() > deadline) throw new IntegrationError("Call resolve() within 1 second of the click.");
        void this.openSheet(wallet, details);
      },
      reject: () => {},
    };
    if (!this.emit("click", click)) click.resolve();
  }

  private async openSheet(wallet: Wallet, details: ClickResolveDetails | undefined): Promise<void> {
    if (this.sheetOpen) return;
    this.sheetOpen = true;
    const { settings, options } = this.group;
    const business = (details?.business ?? this.options.business)?.name;
    const config: Config = { ...settings, kind: "sheet", wallet, amount: options.amount, business };
    const closed = await showOverlay(SHEET_TITLES[settings.language], config);
    this.sheetOpen = false;
    this.focus();
    this.choice = closed?.name === "sheet-closed" ? closed.choice : null;
    if (this.choice) this.emit("confirm", this.confirmation(wallet));
    else this.emit("cancel");
  }

  private confirmation(wallet: Wallet): StripeExpressCheckoutElementConfirmEvent {
    const { name, postalCode } = WALLET_HOLDER;
    const address = { line1: "1 Test Street", line2: null, city: "Hopkins", state: "MN", country: "US" };
    return {
      expressPaymentType: wallet,
      billingDetails: { name, address: { ...address, postal_code: postalCode } },
      paymentFailed: () => (this.choice = null),
    };
  }
}
