export interface Row {
  measure: string;
  figure: string;
  target?: string;
  met?: boolean;
}

const shown = (ratio: number): string => `${ratio.toFixed(ratio < 1 ? 3 : 2)} ×`;

export function atLeast(measure: string, ratio: number, least: number, detail: string): Row {
  return { measure, figure: `${shown(ratio)} (${detail})`, target: `≥ ${least} ×`, met: ratio >= least };
}

export function atMost(measure: string, ratio: number, most: number, detail: string): Row {
  return { measure, figure: `${shown(ratio)} (${detail})`, target: `≤ ${most} ×`, met: ratio <= most };
}

export function tableLine({ measure, figure, target = "", met }: Row): string {
  return `| ${measure} | ${figure} | ${target} | ${met === undefined ? "" : met ? "yes" : "NO"} |`;
}
