import { failsAs } from '@samkjor/domain';
import { z } from 'zod';

// The kinds of value that environment variables have.

export type Environment = Readonly<Record<string, string | undefined>>;

export const whole = (min: number, max: number): z.ZodType<number> =>
  z.string().regex(/^\d+$/, { error: 'must be a whole number' }).transform(Number).pipe(z.int().min(min).max(max));
export const httpUrl = z.url({ protocol: /^https?$/, ...failsAs('MALFORMED_URL') });
export const list = z.string().transform((text) => text.split(',').map((item) => item.trim()));
export const flag = z.stringbool(failsAs('MALFORMED_FLAG'));
