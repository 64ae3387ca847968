import { asFault, fault, type Fault, inEnglish } from './fault.ts';

export type FieldPath = readonly (string | number)[];

/** Writes a path as it would be written in code: `drivers[3].origin`. */
export function formatPath(path: FieldPath): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i === 0 ? key : `.${key}`)).join('');
}

/** An error that was foreseen. Its message is safe to show, and its fault can be translated. */
export class FaultError extends Error {
  readonly fault: Fault;

  constructor(cause: Fault | string) {
    super(inEnglish(asFault(cause)));
    this.fault = asFault(cause);
  }
}

/** The input is at fault. The message names the place and the cause. */
export class InputError extends FaultError {
  override readonly name = 'InputError';
  /** The cause alone, in English. */
  readonly problem = this.message;

  constructor(
    cause: Fault | string,
    readonly path: FieldPath = [],
  ) {
    super(cause);
    if (path.length > 0) this.message = `${formatPath(path)}: ${this.problem}`;
  }
}

/** The input was fine but the work could not be done, for a cause that an operator can act on without a stack trace. */
export class RunError extends FaultError {
  override readonly name = 'RunError';
}

/** The fault that words all of an error's message, the place in the input included. */
export function wholeFault(error: FaultError): Fault {
  const hasPlace = error instanceof InputError && error.path.length > 0;
  return hasPlace ? fault('ABOUT_VALUE', { value: `${formatPath(error.path)}:`, fault: error.fault }) : error.fault;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
