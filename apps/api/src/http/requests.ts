import { pipeline } from 'node:stream/promises';
import { failsAs, fault, InputError, isIsoDate, parseWith } from '@samkjor/domain';
import type { Viewer } from '@samkjor/service';
import type { Request, RequestHandler, Response } from 'express';
import { z } from 'zod';
import { refusalBy, type Rule } from '../access.ts';

// What the plain HTTP routes have in common.

export const date = z.string().refine(isIsoDate, failsAs('MALFORMED_DATE'));
export const text = z
  .string()
  .regex(/^[^\0]*$/, failsAs('NUL_CHARACTER'))
  .optional();
export const period = z.object({ from: date.optional(), to: date.optional() });

export function viewerOf(response: Response): Viewer {
  return response.locals.viewer as Viewer;
}

/** A misspelt filter would silently give too much, so unknown parameters are refused. */
export function parametersOf<Shape extends z.ZodObject>(request: Request, shape: Shape): z.output<Shape> {
  const unknown = Object.keys(request.query).find((name) => !Object.hasOwn(shape.shape, name));
  if (unknown)
    throw new InputError(fault('UNKNOWN_PARAMETER', { names: Object.keys(shape.shape).join(', ') }), [unknown]);
  return parseWith(shape, request.query);
}

export function allow(rule: Rule): RequestHandler {
  return (_, response, next) => {
    const viewer = viewerOf(response);
    next(rule.allows(viewer) ? undefined : refusalBy(rule, viewer));
  };
}

/** The first piece is awaited before any header is sent, so that a refusal can still be an error reply. */
export async function download(
  response: Response,
  name: string,
  pieces: AsyncGenerator<string | Uint8Array>,
): Promise<void> {
  const first = await pieces.next();
  response.attachment(name).write(first.value ?? '');
  await pipeline(pieces, response).catch(
    (error: NodeJS.ErrnoException) => error.code === 'ERR_STREAM_PREMATURE_CLOSE' || Promise.reject(error),
  );
}
