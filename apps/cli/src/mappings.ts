import { InputError } from '@samkjor/domain';
import { isAboutLayout, layoutOf, type Mapping, parseMapping, proposalFor, type TableShape } from '@samkjor/exchange';
import { readJson } from './files.ts';

/** A file that is being read, and the flag that would give it a mapping. */
export interface MappedFile<Column extends string> {
  /** Gives the table within it, if it has one. That may take unpacking, so it waits for a refusal. */
  readonly table: () => Uint8Array | undefined;
  readonly shape: TableShape<Column>;
  readonly mapping?: Mapping;
  readonly flag: string;
}

export async function readMapping<Column extends string>(
  path: string | undefined,
  shape: TableShape<Column>,
): Promise<Mapping | undefined> {
  return path === undefined ? undefined : readJson(path, (json) => parseMapping(json, shape));
}

/** Where the work refuses the file for its headers or its cells, the refusal ends with a mapping to start from. */
export async function advising<T, Column extends string>(
  { table, shape, mapping, flag }: MappedFile<Column>,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError) || !(isAboutLayout(error.fault) || error.fault.code === 'BAD_ROWS')) throw error;
    const bytes = table();
    if (!bytes) throw error;
    const advice = [
      `To read the file as it is, save this mapping, correct it, and give it with ${flag} FILE.`,
      `A header can be null, to leave it out, or one of: ${Object.keys(shape.columns).join(', ')}.`,
      JSON.stringify(proposalFor(layoutOf(bytes, shape, mapping)), null, 2),
    ];
    throw new InputError(`${error.problem}\n\n${advice.join('\n')}`, error.path);
  }
}
