import { StrictMode, useState } from "react";
import { createRoot } from "react-dom/client";
import type { Display } from "@/widget/embed";
import { TandemCheckout } from "@/widget/embed/react";

const query = new URLSearchParams(location.search);

function Store() {
  const [shown, setShown] = useState(true);
  const [note, setNote] = useState("");
  const [status, setStatus] = useState("Loading");
  return (
    <>
      <input aria-label="Note" value={note} onChange={(event) => setNote(event.target.value)} />
      <output>{status}</output>
      <button onClick={() => setShown(false)}>Leave</button>
      {shown && (
        <TandemCheckout
          baseUrl={query.get("baseUrl")!}
          checkoutSessionId={query.get("id")!}
          display={(query.get("display") ?? undefined) as Display | undefined}
          onReady={() => setStatus("Ready")}
          onSelect={({ paymentMethod }) => setStatus(`Chose ${paymentMethod.last4} for ${note}`)}
        />
      )}
    </>
  );
}

createRoot(document.querySelector("main")!).render(
  <StrictMode>
    <Store />
  </StrictMode>,
);
