import { randomInt } from "node:crypto";
import { submitBillForm } from "@/server/bills/patient/bill-forms";
import { submitCodeForm } from "@/server/bills/patient/code-form";
import { billPageView } from "@/server/bills/patient/view";
import { visitOf } from "@/server/bills/patient/visit";
import { followWayBack } from "@/server/bills/patient/way-back";
import type { Context } from "@/server/platform/context";

const newAddress = () => `10.${randomInt(256)}.${randomInt(256)}.${randomInt(256)}`;

/** One device on the patient's pages. It sends every cookie to every path, as a meddling user could. */
export function billBrowser(ctx: Context, address = newAddress(), cookies = new Map<string, string>()) {
  const headers = () =>
    new Headers({ "x-forwarded-for": address, cookie: [...cookies].map((pair) => pair.join("=")).join("; ") });
  const post = (fields: object) =>
    new Request(ctx.settings.baseUrl, { method: "POST", headers: headers(), body: new URLSearchParams({ ...fields }) });

  function read(reply: Response) {
    for (const cookie of reply.headers.getSetCookie()) {
      const [name, value] = cookie.split(";")[0].split("=");
      cookies.set(name, value);
    }
    const location = reply.headers.get("location") ?? "";
    const { pathname, searchParams } = new URL(location, ctx.settings.baseUrl);
    const checkoutId = pathname.startsWith("/checkout/") ? pathname.split("/")[2] : null;
    return { status: reply.status, location, path: pathname, notice: searchParams.get("notice"), checkoutId };
  }

  const tokenOf = (payUrl: string) => payUrl.split("/").at(-1)!;
  const submit = async (payUrl: string, form: string, fields: object = {}) =>
    read(await submitBillForm(ctx, tokenOf(payUrl), form, post(fields)));
  const view = async (payUrl: string) =>
    billPageView(ctx, (await visitOf(ctx, tokenOf(payUrl), headers()))!, headers(), "en");

  return {
    headers,
    submit,
    view,
    /** The same device, for a gateway at another time. */
    on: (other: Context) => billBrowser(other, address, cookies),
    giveBirthDate: (payUrl: string, dateOfBirth: string) => submit(payUrl, "birth-date", { dateOfBirth }),
    typeCode: async (code: string) => read(await submitCodeForm(ctx, post({ code }))),
    /** Chooses a typed amount, or else the whole balance as the page now shows it. */
    async choose(payUrl: string, amount?: string) {
      const { balance } = await view(payUrl);
      return submit(payUrl, "pay", { balance, ...(amount !== undefined && { choice: "part", amount }) });
    },
    goBack: (returnUrl: string) =>
      read(
        followWayBack(ctx, new URL(returnUrl).pathname.split("/")[3], new Request(returnUrl, { headers: headers() })),
      ),
  };
}

export type BillBrowser = ReturnType<typeof billBrowser>;
