import type Stripe from "stripe";

export const API_VERSION = "2026-12-16.endive" satisfies Stripe.StripeConfig["apiVersion"];
