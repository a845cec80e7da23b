import { expect, test } from "vitest";
import { exportedBy } from "@/testing/exported";
import { testGateway } from "@/testing/gateway";
import { createStaff, signedIn, type SignedIn } from "@/testing/staff";
import { handleExportRequest } from "./download";

const { ctx, merchant, otherMerchant } = await testGateway({ worker: false });
const manager = await signedIn(ctx, "MANAGER", merchant.id);
await signedIn(ctx, "MANAGER", otherMerchant.id);

const download = (staff: SignedIn, name: string, query = "") =>
  handleExportRequest(ctx, staff.request(`/api/export/${name}?${query}`));
const rowsOf = async (name: string, query?: string) =>
  (await (await download(manager, name, query)).text()).trimEnd().split("\r\n").slice(1);

test("staff, audit log and webhooks export the filtered rows of one's own merchant", async () => {
  await createStaff(ctx, "AGENT", merchant.id, { name: "=1+1" });
  await createStaff(ctx, "AGENT", otherMerchant.id);
  const { ids } = await merchant.wallet("pm_card_visa");
  await otherMerchant.wallet("pm_card_visa");
  const otherMerchantQuery = `merchant=${otherMerchant.id}`;
  expect(await rowsOf("staff", `role=AGENT&${otherMerchantQuery}`)).toEqual([expect.stringContaining(",'=1+1,")]);
  expect(await rowsOf("audit", `q=signed+in&${otherMerchantQuery}`)).toEqual([expect.stringContaining(manager.email)]);
  expect(await rowsOf("webhooks", otherMerchantQuery)).toEqual([expect.stringContaining(ids[0]!)]);
});

test("a payment's metadata is the last column of its export", async () => {
  const metadata = { invoice: '=A1,"7"' };
  const { data } = await merchant.pay(await merchant.wallet("pm_card_visa"), [1000], { metadata });
  const [row] = await exportedBy(ctx, manager, `payments?q=${data.id}`);
  expect(Object.entries(row!).at(-1)).toEqual(["Metadata", JSON.stringify(metadata)]);
});

test("a viewer exports webhooks, but neither staff nor the audit log", async () => {
  const viewer = await signedIn(ctx, "VIEWER", merchant.id);
  const replies = await Promise.all(["webhooks", "staff", "audit"].map((name) => download(viewer, name)));
  expect(replies.map(({ status }) => status)).toEqual([200, 403, 403]);
});
