/** The two test cards of the patient in the README's story. */
export const STORY_CARDS = [
  { label: "HSA/FSA card", labelInSpanish: "Tarjeta HSA/FSA", number: "4000 0512 3000 0072" },
  { label: "Other card", labelInSpanish: "Otra tarjeta", number: "4242 4242 4242 4242" },
];
