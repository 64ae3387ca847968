import { InputError } from '@samkjor/domain';
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  getOperationAST,
  type GraphQLObjectType,
  type GraphQLSchema,
  isListType,
  Kind,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';

export const API_LIMITS = {
  bodyBytes: 100 * 1024,
  tokens: 5000,
  depth: 12,
  aliases: 50,
  cost: 200_000,
  pageSize: 1000,
  defaultPageSize: 50,
} as const;
/** What a list without pages is reckoned to hold. */
const PLAIN_LIST_LENGTH = 6;

interface Measure {
  depth: number;
  aliases: number;
  cost: number;
}

/** Refuses a valid operation that is too large. Its cost is about the number of values that it could return. */
export function requireWithinLimits(
  schema: GraphQLSchema,
  document: DocumentNode,
  operationName?: string | null,
  given?: Record<string, unknown> | null,
): void {
  const operation = getOperationAST(document, operationName);
  const root = operation && schema.getRootType(operation.operation);
  if (!root) return;
  const defaults = (operation.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ]);
  const variables = { ...(Object.fromEntries(defaults) as object), ...given };
  const fragments = new Map(
    document.definitions.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node] as const] : [],
    ),
  );
  // Fragments that spread each other twice over would otherwise take exponential time.
  const measured = new Map<FragmentDefinitionNode, Measure>();

  const ofField = (node: FieldNode, parent: GraphQLObjectType): Measure => {
    const field = parent.getFields()[node.name.value];
    const inner =
      field && node.selectionSet
        ? ofSet(node.selectionSet, getNamedType(field.type) as GraphQLObjectType)
        : { depth: 0, aliases: 0, cost: 0 };
    const first = node.arguments?.find((argument) => argument.name.value === 'first');
    const asked = Number((first && valueFromASTUntyped(first.value, variables)) ?? API_LIMITS.defaultPageSize);
    const isPaged = field?.args.some((argument) => argument.name === 'first');
    const isPlainList = field && isListType(getNullableType(field.type)) && !parent.name.endsWith('Connection');
    const times = isPaged
      ? Math.max(1, Math.min(asked || 1, API_LIMITS.pageSize))
      : isPlainList
        ? PLAIN_LIST_LENGTH
        : 1;
    // The schema's description of itself is large, and counts as a fixed share.
    const own = node.name.value === '__schema' ? API_LIMITS.cost / 4 : 1;
    return { depth: inner.depth + 1, aliases: inner.aliases + (node.alias ? 1 : 0), cost: own + times * inner.cost };
  };
  const ofFragment = (fragment: FragmentDefinitionNode, parent: GraphQLObjectType): Measure =>
    measured.get(fragment) ?? measured.set(fragment, ofSet(fragment.selectionSet, parent)).get(fragment)!;
  const ofSet = ({ selections }: SelectionSetNode, parent: GraphQLObjectType): Measure =>
    selections
      .map((node) =>
        node.kind === Kind.FIELD
          ? ofField(node, parent)
          : node.kind === Kind.INLINE_FRAGMENT
            ? ofSet(node.selectionSet, parent)
            : ofFragment(fragments.get(node.name.value)!, parent),
      )
      .reduce((a, b) => ({ depth: Math.max(a.depth, b.depth), aliases: a.aliases + b.aliases, cost: a.cost + b.cost }));

  const measure = ofSet(operation.selectionSet, root);
  for (const [name, what] of [
    ['depth', 'a depth of'],
    ['aliases', 'an alias count of'],
    ['cost', 'a cost of'],
  ] as const) {
    if (measure[name] > API_LIMITS[name])
      throw new InputError(`The operation has ${what} ${measure[name]}, and the limit is ${API_LIMITS[name]}.`);
  }
}
