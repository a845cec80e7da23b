/** What the account can do that a new Stripe account cannot. */
export interface Features {
  minimumCharge: number;
  /** The issuer of an HSA/FSA card reads the healthcare amounts in the metadata. */
  healthcareAmounts: boolean;
  credits: boolean;
  partialAuthorization: boolean;
  phoneOrders: boolean;
  telDebits: boolean;
}

export function featuresOf(isStrict: boolean): Features {
  return {
    minimumCharge: isStrict ? 50 : 1,
    healthcareAmounts: !isStrict,
    credits: !isStrict,
    partialAuthorization: !isStrict,
    phoneOrders: !isStrict,
    telDebits: !isStrict,
  };
}
