import { type FieldPath, InputError } from '@samkjor/domain';

/** What some reading gives, or else why the input cannot be read so. */
export function attempt<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** What some reading gives. A refusal is put at that place in a JSON file. */
export function readAt<T>(path: FieldPath, read: () => T): T {
  const result = attempt(read);
  if (result instanceof InputError) throw new InputError(result.fault, path);
  return result;
}
