import SchemaBuilder, {
  type EnumRef,
  type FieldRef,
  type MutationFieldThunk,
  type QueryFieldThunk,
  type SubscriptionFieldThunk,
} from '@pothos/core';
import RelayPlugin from '@pothos/plugin-relay';
import ScopeAuthPlugin from '@pothos/plugin-scope-auth';
import { inEnglish, type IsoDate, snakeCase } from '@samkjor/domain';
import type { Scope } from '@samkjor/service';
import { refusalBy, type Rule } from '../access.ts';
import type { Context } from '../context.ts';
import { WELL_FORMED } from './well-formed.ts';

interface Definitions {
  Context: Context;
  DefaultFieldNullability: false;
  Connection: { countAll(): Promise<number> };
  Scalars: {
    ID: { Input: string; Output: string };
    Date: { Input: IsoDate; Output: IsoDate | Date };
    LocalTime: { Input: number; Output: number };
    DateTime: { Input: never; Output: Date | string };
    Base64: { Input: Buffer; Output: never };
    JSON: { Input: unknown; Output: unknown };
  };
}

export type Types = PothosSchemaTypes.ExtendDefaultTypes<Definitions>;

export const builder = new SchemaBuilder<Definitions>({
  // Access is checked first, so that a stranger learns nothing from a refusal of their input.
  plugins: [ScopeAuthPlugin, WELL_FORMED, RelayPlugin],
  defaultFieldNullability: false,
  scopeAuth: { authScopes: () => ({}), authorizeOnSubscribe: true },
  relay: {
    nodeQueryOptions: false,
    nodesQueryOptions: false,
    defaultConnectionTypeOptions: { description: 'A page of a list.' },
    edgesFieldOptions: { description: 'The items with their cursors.' },
    nodesOnConnection: { description: 'The items alone.' },
    pageInfoFieldOptions: { description: 'How to go on.' },
    defaultEdgeTypeOptions: { description: 'An item and its place in the list.' },
    nodeFieldOptions: { description: 'The item.' },
    cursorFieldOptions: { description: 'Stays valid while the list changes.' },
    pageInfoTypeOptions: { description: 'Where a page lies in its list.' },
    hasNextPageFieldOptions: { description: 'Whether more follows.' },
    hasPreviousPageFieldOptions: { description: 'Whether the page was asked for after a cursor.' },
    startCursorFieldOptions: { description: 'The cursor of its first item.' },
    endCursorFieldOptions: { description: 'The cursor of its last item, to pass as `after`.' },
  },
});

builder.queryType({ description: 'What can be read.' });
builder.mutationType({ description: 'What can be changed.' });
builder.subscriptionType({ description: 'What can be followed, over the graphql-ws protocol.' });

interface Guard {
  authScopes(parent: unknown, args: unknown, context: Context): boolean;
  unauthorizedError(parent: unknown, args: unknown, context: Context): Error;
}

/** The options of a field that refuses those whom the rule does not allow. */
export function onlyFor(rule: Rule): Guard {
  return {
    authScopes: (_, __, { viewer }) => rule.allows(viewer),
    unauthorizedError: (_, __, { viewer }) => refusalBy(rule, viewer),
  };
}

/** The options of a field that is null for all but the participant whose row it is, admins, and keys with one of the scopes. */
export function nullUnlessOwnerOr(...scopes: Scope[]): {
  authScopes(row: { participantId: string }, args: unknown, context: Context): Promise<boolean>;
  unauthorizedResolver(): null;
} {
  return {
    authScopes: (row, _, context) => context.sees(row.participantId, ...scopes),
    unauthorizedResolver: () => null,
  };
}

/** Guards an operation by its rule, and ends its description with whom it is for. */
function guarded<Field extends FieldRef<Types>>(field: Field, rule: Rule): Field {
  field.updateConfig(
    (config) =>
      ({
        ...config,
        description: `${config.description}\n\nFor ${inEnglish(rule.who)}.`,
        pothosOptions: { ...config.pothosOptions, ...onlyFor(rule) },
      }) as typeof config,
  );
  return field;
}

export function query(name: string, rule: Rule, field: QueryFieldThunk<Types>): void {
  builder.queryField(name, (t) => guarded(field(t) as FieldRef<Types>, rule));
}

export function mutation(name: string, rule: Rule, field: MutationFieldThunk<Types>): void {
  builder.mutationField(name, (t) => guarded(field(t) as FieldRef<Types>, rule));
}

export function subscription(name: string, rule: Rule, field: SubscriptionFieldThunk<Types>): void {
  builder.subscriptionField(name, (t) => guarded(field(t) as FieldRef<Types>, rule));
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
