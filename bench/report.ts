export interface Row {
  measure: string;
  figure: string;
  target?: string;
  met?: boolean;
}

const shown = (ratio: number): string => `${ratio.toFixed(ratio < 1 ? 3 : 2)} ×`;

export function atLeast(measure: string, ratio: number, min: number, detail: string): Row {
  return { measure, figure: `${shown(ratio)} (${detail})`, target: `≥ ${min} ×`, met: ratio >= min };
}

export function atMost(measure: string, ratio: number, max: number, detail: string): Row {
  return { measure, figure: `${shown(ratio)} (${detail})`, target: `≤ ${max} ×`, met: ratio <= max };
}

export function tableLine({ measure, figure, target = "", met }: Row): string {
  return `| ${measure} | ${figure} | ${target} | ${met === undefined ? "" : met ? "yes" : "NO"} |`;
}
