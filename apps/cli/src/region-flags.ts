import { basename, extname } from 'node:path';
import { InputError, type Sketch } from '@samkjor/domain';
import { readMeetingPoints, readSketch, sotraSketch } from '@samkjor/exchange';
import type { Command } from 'commander';
import { readInput } from './files.ts';

export interface SketchFlags {
  readonly places?: string;
  readonly roads?: string;
}

export function addSketchFlags(command: Command): Command {
  return command
    .option('--places <file>', "the places of a region's own road sketch: id, name, lat, lon")
    .option('--roads <file>', 'its links: from, to, metres, seconds');
}

/** The region's own sketch, if any, and then the built-in one. */
export async function readSketches({ places, roads }: SketchFlags): Promise<Sketch[]> {
  if (!places && !roads) return [await sotraSketch()];
  if (!places || !roads) throw new InputError('a road sketch needs both its places and its roads');
  const points = await readInput(places, readMeetingPoints);
  return [await readInput(roads, (bytes) => readSketch(basename(roads, extname(roads)), points, bytes)), await sotraSketch()];
}
