import { useCheckout } from "../../session/checkout-context";
import { en, type AgentMessages } from "./en";
import { es } from "./es";

export function useAgentMessages(): AgentMessages {
  return useCheckout().language === "es" ? es : en;
}
