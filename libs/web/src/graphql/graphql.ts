import { initGraphQLTada } from 'gql.tada';
import type { introspection } from '../generated/schema.d.ts';

export type { ResultOf, TadaDocumentNode, VariablesOf } from 'gql.tada';

/** Parses an operation or a fragment, and gives it the types that schema.graphql implies. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { Date: string; DateTime: string; LocalTime: string; Base64: string; JSON: unknown };
}>();

/** The values of one of the schema's enums, or the fields of one of its inputs. */
export type SchemaType<Name extends Parameters<typeof graphql.scalar>[0]> = ReturnType<typeof graphql.scalar<Name>>;
