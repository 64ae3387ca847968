import SchemaBuilder, { BasePlugin, type PothosOutputFieldConfig, type SchemaTypes } from '@pothos/core';
import { fault, type Fault, type FieldPath, InputError } from '@samkjor/domain';
import type { GraphQLFieldResolver } from 'graphql';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- This is how Pothos learns of a plugin.
  namespace PothosSchemaTypes {
    interface Plugins<Types extends SchemaTypes> {
      wellFormed: WellFormedPlugin<Types>;
    }
  }
}

/** Only an argument of any JSON could be deeper. */
const MAX_DEPTH = 20;

/** Stands in for a value that does not parse. GraphQL would not say which field had it, so it is refused a step later. */
export class Malformed {
  constructor(readonly fault: Fault) {}
}

export function requireWellFormed(value: unknown, path: FieldPath = []): void {
  if (value instanceof Malformed) throw new InputError(value.fault, path);
  if (typeof value === 'string' && /[\0\p{Cs}]/u.test(value)) throw new InputError(fault('MALFORMED_TEXT'), path);
  if (typeof value !== 'object' || value === null || Buffer.isBuffer(value)) return;
  if (path.length > MAX_DEPTH) throw new InputError(fault('REQUEST_UNREADABLE'), path.slice(0, 1));
  for (const [key, inner] of Object.entries(value)) {
    requireWellFormed(key, path);
    requireWellFormed(inner, [...path, Array.isArray(value) ? Number(key) : key]);
  }
}

type Resolver<Types extends SchemaTypes> = GraphQLFieldResolver<unknown, Types['Context'], object>;

/** Refuses malformed arguments, with the field named, before any resolver sees them. */
class WellFormedPlugin<Types extends SchemaTypes> extends BasePlugin<Types> {
  override wrapResolve(resolve: Resolver<Types>, field: PothosOutputFieldConfig<Types>): Resolver<Types> {
    if (Object.keys(field.args).length === 0) return resolve;
    return (parent, args, context, info) => {
      requireWellFormed(args);
      return resolve(parent, args, context, info);
    };
  }

  override wrapSubscribe(
    subscribe: Resolver<Types> | undefined,
    field: PothosOutputFieldConfig<Types>,
  ): Resolver<Types> | undefined {
    return subscribe && this.wrapResolve(subscribe, field);
  }
}

export const WELL_FORMED = 'wellFormed';
SchemaBuilder.registerPlugin(WELL_FORMED, WellFormedPlugin);
