import { expect } from "@playwright/test";
import { query } from "../../testing/sql";
import { inspect, openAsAgent, script } from "../agent/agent";
import { fillCard, TEST_CARDS } from "../support/card-fields";
import { control } from "../support/sandbox";
import { stack } from "../support/stack";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { alert, button, customerWith, expectPaid, openSession, openWithWallet } from "./checkout";

test.afterEach(async () => {
  await control("POST", "/setup", {});
  await query(stack().databaseUrl, "DELETE FROM setup_faults WHERE service = 'PROCESSOR'");
});

test("with a restricted account no screen blames the bank, and an admin is told why", async ({ page, context }) => {
  const { customer } = await customerWith("pm_card_visa");
  await control("POST", "/setup", { account: { chargesEnabled: false } });
  await openWithWallet(page, { customer });
  await button(page, "Pay $100.00").click();
  await expect(alert(page)).toContainText("This merchant can’t take payments right now");
  await expect(alert(page)).not.toContainText(/bank|tries/);
  await inspect(page, "setup-fault-checkout");

  const other = await context.newPage();
  await openSession(other, {
    customer,
    modes: ["PAYMENT_METHOD_ENTRY"],
    config: { options: { preferredLanguage: "es" } },
  });
  await fillCard(other, TEST_CARDS.mastercard);
  await button(other, /^Guardar/).click();
  await expect(alert(other)).toContainText("Este comercio no puede aceptar pagos");
  await inspect(other, "setup-fault-wallet");

  await openAsAgent(other, { customer });
  await button(other, "Pay $100.00").click();
  await expect(script(other)).toContainText("Don’t ask for another card");
  await inspect(other, "setup-fault-agent");

  await signIn(other, "ADMIN");
  await expect(other.getByText(/payments failed without a bank’s decline/)).toBeVisible();
  await inspect(other, "setup-fault-overview");
  await other.goto(`${stack().baseUrl}/admin/attention`);
  await expect(other.getByText("The Stripe account is restricted")).toBeVisible();
  await inspect(other, "setup-fault-attention");

  await control("POST", "/setup", {});
  await button(page, "Pay $100.00").click();
  await expectPaid(page, /4242/);
});
