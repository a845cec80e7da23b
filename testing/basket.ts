/** $180, of which $120 is eligible: all of the prescription, and $80 of the glasses. */
export const BASKET = [
  {
    id: "rx",
    description: "Atorvastatin 20 mg",
    category: "PRESCRIPTION",
    amount: 4000,
    quantity: 30,
    serviceDate: "2026-12-01",
    patientName: "Ana Ruiz",
    provider: "Dr. Okafor",
    reference: "RX-1042",
  },
  { id: "glasses", description: "Glasses", category: "VISION", amount: 10_000, eligibleAmount: 8000 },
  { id: "candle", description: "Scented candle", category: "OTHER", amount: 4000 },
];
