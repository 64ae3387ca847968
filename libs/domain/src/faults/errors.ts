export type FieldPath = readonly (string | number)[];

/** Writes a path as it would be written in code: `drivers[3].origin`. */
export function formatPath(path: FieldPath): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i === 0 ? key : `.${key}`)).join('');
}

/** The input is at fault. The message names the place and the cause, and is safe to show to whoever sent it. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly problem: string,
    readonly path: FieldPath = [],
  ) {
    super(path.length > 0 ? `${formatPath(path)}: ${problem}` : problem);
  }
}

/** The input was fine but the work could not be done, for a cause that an operator can act on without a stack trace. */
export class RunError extends Error {
  override readonly name = 'RunError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
