/** The calls that the screens make, without a browser. It imports no router, since it speaks to more than one version. */

function procedures(url: string, send: (url: string, init?: RequestInit) => Promise<Response>) {
  async function resultOf(path: string, sent: Promise<Response>) {
    const { result, error } = await (await sent).json();
    if (error) throw new Error(`${path} was refused: ${error.message}`);
    return result.data;
  }
  return {
    query: (path: string, input?: object) =>
      resultOf(path, send(`${url}/${path}${input ? `?input=${encodeURIComponent(JSON.stringify(input))}` : ""}`)),
    mutate: (path: string, input?: object) =>
      resultOf(path, send(`${url}/${path}`, { method: "POST", body: JSON.stringify(input) })),
  };
}

export function checkoutScreen(baseUrl: string, sessionId: string) {
  const headers = { "content-type": "application/json", "x-checkout-id": sessionId };
  return { sessionId, ...procedures(`${baseUrl}/api/checkout`, (url, init) => fetch(url, { ...init, headers })) };
}

/** One member of staff's browser, which keeps its cookies across the upgrade. */
export function staffScreens(baseUrl: string) {
  const cookies = new Map<string, string>();

  async function send(url: string, init: RequestInit = {}, headers: Record<string, string> = {}) {
    const cookie = [...cookies].map((pair) => pair.join("=")).join("; ");
    const response = await fetch(url, { ...init, headers: { ...headers, cookie }, redirect: "manual" });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)!;
      if (value) cookies.set(name!, value);
      else cookies.delete(name!);
    }
    return response;
  }

  return {
    ...procedures(`${baseUrl}/api/staff`, (url, init) => send(url, init, { "content-type": "application/json" })),
    open: (path: string) => send(baseUrl + path),
    /** Posts a sign-in form, and gives the page that it leads to. */
    async submit(form: "sign-in" | "code" | "invitation", fields: Record<string, string>) {
      const response = await send(`${baseUrl}/api/auth/${form}`, { method: "POST", body: new URLSearchParams(fields) });
      return response.headers.get("location");
    },
  };
}

export type CheckoutScreen = ReturnType<typeof checkoutScreen>;
export type StaffScreens = ReturnType<typeof staffScreens>;
