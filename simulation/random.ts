import { createHash } from "node:crypto";
import { seededRandom } from "@/sandbox/seeded-random";

/** Choices that depend only on the seed and the name, so that one story's choices do not depend on another's timing. */
export class Random {
  readonly #next: () => number;

  constructor(seed: number, name: string) {
    this.#next = seededRandom(createHash("sha256").update(`${seed} ${name}`).digest().readInt32LE());
  }

  chance(probability: number): boolean {
    return this.#next() < probability;
  }

  between(min: number, max: number): number {
    return min + Math.floor(this.#next() * (max - min + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)] as Item;
  }

  weighted<Name extends string>(weights: Record<Name, number>): Name {
    return this.pick((Object.keys(weights) as Name[]).flatMap((name) => Array<Name>(weights[name]).fill(name)));
  }
}
