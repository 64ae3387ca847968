import SchemaBuilder, {
  type EnumRef,
  type MutationFieldThunk,
  type QueryFieldThunk,
  type SubscriptionFieldThunk,
} from '@pothos/core';
import { type IsoDate, snakeCase } from '@samkjor/domain';
import type { Rule } from '../access.ts';
import type { Context } from '../context.ts';

interface Definitions {
  Context: Context;
  DefaultFieldNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    Date: { Input: IsoDate; Output: IsoDate | Date };
    LocalTime: { Input: number; Output: number };
    DateTime: { Input: never; Output: Date | string };
    Base64: { Input: Buffer; Output: never };
    JSON: { Input: never; Output: unknown };
  };
}

export type Types = PothosSchemaTypes.ExtendDefaultTypes<Definitions>;

export const builder = new SchemaBuilder<Definitions>({ defaultFieldNullability: false });

builder.queryType({ description: 'What can be read.' });
builder.mutationType({ description: 'What can be changed.' });
builder.subscriptionType({ description: 'What can be followed, over the graphql-ws protocol.' });

/** By `Type.field`. An operation cannot be added without one. */
export const RULES = new Map<string, Rule>();

export function query(name: string, rule: Rule, field: QueryFieldThunk<Types>): void {
  RULES.set(`Query.${name}`, rule);
  builder.queryField(name, field);
}

export function mutation(name: string, rule: Rule, field: MutationFieldThunk<Types>): void {
  RULES.set(`Mutation.${name}`, rule);
  builder.mutationField(name, field);
}

export function subscription(name: string, rule: Rule, field: SubscriptionFieldThunk<Types>): void {
  RULES.set(`Subscription.${name}`, rule);
  builder.subscriptionField(name, field);
}

/** An enum of the domain's own words, with their meanings. `cars-taken` is shown as CARS_TAKEN. */
export function enumOf<Word extends string>(
  name: string,
  description: string,
  meanings: Record<Word, string>,
): EnumRef<Types, Word> {
  const shown = (word: string): string => snakeCase(word).replace(/[-.]/g, '_').toUpperCase();
  const values = Object.fromEntries(
    Object.entries<string>(meanings).map(([value, meaning]) => [shown(value), { value, description: meaning }]),
  );
  return builder.enumType(name, { description, values }) as EnumRef<Types, Word>;
}

export type WithoutNulls<T> = T extends readonly unknown[] | Buffer
  ? T
  : T extends object
    ? { [Key in keyof T]: WithoutNulls<Exclude<T[Key], null>> }
    : T;

/** Where null means nothing more than leaving a field out. */
export function withoutNulls<T>(value: T): WithoutNulls<T> {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || Buffer.isBuffer(value))
    return value as WithoutNulls<T>;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, inner]) => (inner === null ? [] : [[key, withoutNulls(inner)]])),
  ) as WithoutNulls<T>;
}
