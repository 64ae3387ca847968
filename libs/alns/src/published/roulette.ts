import type { Random } from '@samkjor/domain';
import type { AlnsParameters } from './parameters.ts';

/** Draws operators in proportion to weights that follow their scores. */
export class Roulette<Operator> {
  private readonly wheel: { name: string; operator: Operator; weight: number; score: number; uses: number }[];
  private drawn = 0;

  constructor(operators: Readonly<Record<string, Operator>>) {
    this.wheel = Object.entries(operators).map(([name, operator]) => ({
      name,
      operator,
      weight: 1,
      score: 0,
      uses: 0,
    }));
  }

  draw(random: Random): Operator {
    this.drawn = random.weighted(this.wheel.map((slot) => slot.weight));
    return this.wheel[this.drawn].operator;
  }

  /** Credits the operator drawn last. */
  reward(score: number): void {
    this.wheel[this.drawn].score += score;
    this.wheel[this.drawn].uses++;
  }

  endSegment({ reaction, minWeight }: AlnsParameters): void {
    for (const slot of this.wheel) {
      if (slot.uses > 0)
        slot.weight = Math.max(minWeight, (1 - reaction) * slot.weight + (reaction * slot.score) / slot.uses);
      slot.score = slot.uses = 0;
    }
  }

  weights(): Record<string, number> {
    return Object.fromEntries(this.wheel.map(({ name, weight }) => [name, weight]));
  }
}
