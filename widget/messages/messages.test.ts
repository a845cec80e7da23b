import { describe, expect, it } from "vitest";
import { declineMessage } from "./decline-codes";
import { en } from "./en";
import { es } from "./es";
import { translator } from "./translate";

const placeholders = (messages) =>
  Object.fromEntries(Object.entries<string>(messages).map(([key, text]) => [key, text.match(/\{\w+\}/g)?.sort()]));

describe("messages", () => {
  it("have the same placeholders in both languages", () => {
    expect(placeholders(es)).toEqual(placeholders(en));
  });

  it("are all translated", () => {
    expect(Object.keys(en).filter((key) => en[key] === es[key])).toEqual(["hsaFsa"]);
  });

  it("keep a value as it is, even when it looks like a placeholder", () => {
    expect(translator(en)("paidText", { merchant: "{amount} $& Co", amount: "$1.00" })).toBe(
      "Thank you. You paid {amount} $& Co $1.00.",
    );
  });
});

describe("the reason for a decline", () => {
  it("prefers the issuer's code to the general one", () => {
    expect(declineMessage({ code: "card_declined", declineCode: "insufficient_funds" }, "CARD")).toBe("decline_funds");
    expect(declineMessage({ code: "expired_card" }, "CARD")).toBe("decline_expired");
  });

  it.each(["lost_card", "stolen_card", "fraudulent", "constructor"])("gives nothing away for %s", (declineCode) => {
    expect(declineMessage({ code: "card_declined", declineCode }, "CARD")).toBe("decline_generic");
  });

  it.each([
    [{ code: "expired_payment_method" }, "decline_expired"],
    [{ code: "card_declined", declineCode: "incorrect_postal_code" }, "decline_zip"],
    [{ code: "authentication_failure" }, "decline_unverified"],
    [{ code: "card_decline_rate_limit_exceeded" }, "decline_tooOften"],
    [{ code: "processor_setup_error", fault: "SETUP" }, "decline_merchantSetup"],
    [{ code: "processing_error", fault: "OUTAGE" }, "decline_outage"],
    [{ code: "resource_missing", fault: "REQUEST" }, "decline_unusable"],
  ] as const)("has its own words for %j", (decline, reason) => {
    expect(declineMessage(decline, "CARD")).toBe(reason);
  });

  it("doesn't speak of a card when a bank account was refused", () => {
    expect(declineMessage({ code: "debit_not_authorized" }, "BANK_ACCOUNT")).toBe("decline_debitRefused");
  });
});
