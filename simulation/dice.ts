import { createHash } from "node:crypto";
import { seededRandom } from "@/sandbox/seeded-random";

/** Choices that depend only on the seed and the name, so that one story's luck is not changed by another's timing. */
export class Dice {
  readonly #next: () => number;

  constructor(seed: number, name: string) {
    this.#next = seededRandom(createHash("sha256").update(`${seed} ${name}`).digest().readInt32LE());
  }

  chance(probability: number): boolean {
    return this.#next() < probability;
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.#next() * (most - least + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)] as Item;
  }

  weighted<Name extends string>(weights: Record<Name, number>): Name {
    return this.pick((Object.keys(weights) as Name[]).flatMap((name) => Array<Name>(weights[name]).fill(name)));
  }
}
