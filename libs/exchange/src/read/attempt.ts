import { InputError } from '@samkjor/domain';

/** What some reading gives, or else why the input cannot be read so. */
export function attempt<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
