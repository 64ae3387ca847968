import { generateProblem } from './generate.ts';
import { type Group, GROUPS, recipe } from './recipe.ts';
import type { Region } from './region.ts';
import type { Instance } from './trials.ts';

/** Problems of the study's groups, made once however many studies ask. `L3-2` is what `generate --group L3 --seed 2` writes. */
export class Instances {
  private readonly made = new Map<string, Instance>();

  constructor(private readonly region: Region) {}

  async of(groups: readonly Group[], count: number): Promise<Instance[]> {
    const instances: Instance[] = [];
    for (const group of groups) {
      for (let seed = 1; seed <= count; seed++) {
        const name = `${group}-${seed}`;
        if (!this.made.has(name))
          this.made.set(name, {
            group,
            problem: await generateProblem(this.region, recipe.parse(GROUPS[group]), seed, name),
          });
        instances.push(this.made.get(name)!);
      }
    }
    return instances;
  }
}
