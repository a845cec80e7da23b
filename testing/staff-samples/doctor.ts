import type { Samples } from "../staff-walk";

export const samples: Samples = {
  "doctor.report": { roles: ["ADMIN"], input: () => undefined },
};
