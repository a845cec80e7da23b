import { type ReactNode, useRef, useState } from "react";
import { TextField } from "@/components/ui/field";
import { formatPhone } from "@/components/ui/phone";
import type { AgentTools } from "@/server/checkout/views/agent-tools";
import { useCheckout } from "../../session/checkout-context";
import { Form, MainButton } from "../../shell/form";
import { SegmentedControl } from "../segmented-control";
import { useAgentMessages } from "../messages/use-agent-messages";

type Channel = "TEXT" | "EMAIL";
type Purpose = "PAY" | "ADD";

const LANGUAGES = [
  { value: "en" as const, label: <span lang="en">English</span> },
  { value: "es" as const, label: <span lang="es">Español</span> },
];

/** Starts from the last link, so that trying again is one press, or else from what is on file. */
export function LinkForm({ tools }: { tools: AgentTools }): ReactNode {
  const messages = useAgentMessages();
  const { view, api, run } = useCheckout();
  const { linkModes, childSession: last, callerPhone } = tools;
  const [firstChannel, , firstPurpose] = (last?.childSessionMode ?? linkModes[0] ?? "").split("_") as [
    Channel,
    "TO",
    Purpose,
  ];
  const [channel, setChannel] = useState(firstChannel);
  const [purpose, setPurpose] = useState(firstPurpose);
  const [language, setLanguage] = useState(last?.preferredLanguage ?? view.language);
  const [recipients, setRecipients] = useState({
    TEXT: formatPhone(callerPhone ?? ""),
    EMAIL: view.customer.email ?? "",
    ...(last && { [firstChannel]: formatPhone(last.recipient) }),
  });
  const [refusedOn, setRefusedOn] = useState<Channel | null>(null);
  const field = useRef<HTMLInputElement>(null);

  const send = (): Promise<unknown> =>
    run(async () => {
      const outcome = await api.links.send.mutate({
        mode: `${channel}_TO_${purpose}`,
        recipient: recipients[channel],
        language,
      });
      const isRefused = outcome.refusal === "invalid-request";
      setRefusedOn(isRefused ? channel : null);
      if (isRefused) field.current?.focus();
      return isRefused ? null : outcome;
    });

  const offered = <Value extends string>(...options: [Value, string][]): { value: Value; label: string }[] =>
    options
      .filter(([part]) => linkModes.some((mode) => mode.includes(part)))
      .map(([value, label]) => ({ value, label }));
  const isText = channel === "TEXT";
  return (
    <Form onSubmit={send}>
      <SegmentedControl
        legend={messages.sendBy}
        value={channel}
        onChange={setChannel}
        options={offered<Channel>(["TEXT", messages.text], ["EMAIL", messages.email])}
      />
      <TextField
        ref={field}
        label={isText ? messages.mobileNumber : messages.emailAddress}
        inputMode={isText ? "tel" : "email"}
        size="lg"
        autoComplete="off"
        spellCheck={false}
        value={recipients[channel]}
        onChange={(event) => setRecipients({ ...recipients, [channel]: event.target.value })}
        error={refusedOn === channel ? (isText ? messages.badNumber : messages.badAddress) : null}
      />
      <SegmentedControl
        legend={messages.linkFor}
        value={purpose}
        onChange={setPurpose}
        options={offered<Purpose>(["PAY", messages.paying], ["ADD", messages.saving])}
      />
      <SegmentedControl legend={messages.language} value={language} onChange={setLanguage} options={LANGUAGES} />
      <div>
        <MainButton>{last ? messages.sendAgain : messages.send}</MainButton>
        {last && <p className="mt-2 text-center text-sm text-muted">{messages.linksLeft(last.linksRemaining)}</p>}
      </div>
    </Form>
  );
}
