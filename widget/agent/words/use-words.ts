import { useCheckout } from "../../session/checkout-context";
import { en, type Words } from "./en";
import { es } from "./es";

export function useWords(): Words {
  return useCheckout().language === "es" ? es : en;
}
