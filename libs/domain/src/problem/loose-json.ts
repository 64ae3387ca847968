import { z } from 'zod';

/**
 * Evens out what other programs write: null for an optional key, and decimals where whole seconds are wanted. Keys that the
 * schema does not have are noted by their place, as `drivers[].colour`. Whatever else is wrong is left for the schema to refuse.
 */
export function tidied(json: unknown, schema: z.core.$ZodType, unknownKeys: Set<string>, place = ''): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault)
    return json == null ? undefined : tidied(json, schema.unwrap(), unknownKeys, place);
  if (typeof json === 'number') return isSeconds(place) ? Math.round(json) : json;
  if (Array.isArray(json))
    return schema instanceof z.ZodArray && !(schema.element instanceof z.ZodUnknown)
      ? json.map((item) => tidied(item, schema.element, unknownKeys, `${place}[]`))
      : json;
  const shape = typeof json === 'object' && json !== null && shapeFor(json, schema);
  if (!shape) return json;
  const entries = Object.entries(json).flatMap(([key, value]) => {
    const inner = place ? `${place}.${key}` : key;
    if (!Object.hasOwn(shape, key)) unknownKeys.add(inner);
    const kept = Object.hasOwn(shape, key) ? tidied(value, shape[key], unknownKeys, inner) : undefined;
    return kept === undefined ? [] : [[key, kept]];
  });
  return Object.fromEntries(entries);
}

function isSeconds(place: string): boolean {
  return /(Seconds|Arrival|Departure)$/.test(place);
}

function shapeFor(json: object, schema: z.core.$ZodType): z.ZodRawShape | undefined {
  if (schema instanceof z.ZodObject) return schema.shape;
  if (!(schema instanceof z.ZodDiscriminatedUnion)) return undefined;
  const key = schema.def.discriminator;
  return (schema.options as z.ZodObject[])
    .map((option) => option.shape)
    .find((shape) => z.safeParse(shape[key], (json as Record<string, unknown>)[key]).success);
}
