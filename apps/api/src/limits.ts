import { fault, InputError } from '@samkjor/domain';
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  getOperationAST,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
  isListType,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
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
  const measure = new Measurer(document, { ...defaultsOf(operation), ...given }).ofSet(operation.selectionSet, root);
  for (const name of ['depth', 'aliases', 'cost'] as const) {
    const [size, limit] = [measure[name], API_LIMITS[name]];
    if (size > limit) throw new InputError(fault('OPERATION_TOO_LARGE', { measure: name, size, limit }));
  }
}

function defaultsOf({ variableDefinitions = [] }: OperationDefinitionNode): Record<string, unknown> {
  return Object.fromEntries(
    variableDefinitions.map(({ variable, defaultValue }) => [
      variable.name.value,
      defaultValue && valueFromASTUntyped(defaultValue),
    ]),
  );
}

class Measurer {
  private readonly fragments = new Map<string, FragmentDefinitionNode>();
  /** By name. Fragments that spread each other twice over would otherwise take exponential time. */
  private readonly measured = new Map<string, Measure>();

  constructor(
    document: DocumentNode,
    private readonly variables: Record<string, unknown>,
  ) {
    for (const node of document.definitions)
      if (node.kind === Kind.FRAGMENT_DEFINITION) this.fragments.set(node.name.value, node);
  }

  ofSet({ selections }: SelectionSetNode, parent: GraphQLObjectType): Measure {
    return selections
      .map((node) => this.ofSelection(node, parent))
      .reduce((a, b) => ({ depth: Math.max(a.depth, b.depth), aliases: a.aliases + b.aliases, cost: a.cost + b.cost }));
  }

  private ofSelection(node: SelectionNode, parent: GraphQLObjectType): Measure {
    if (node.kind === Kind.FIELD) return this.ofField(node, parent);
    if (node.kind === Kind.INLINE_FRAGMENT) return this.ofSet(node.selectionSet, parent);
    const name = node.name.value;
    if (!this.measured.has(name)) this.measured.set(name, this.ofSet(this.fragments.get(name)!.selectionSet, parent));
    return this.measured.get(name)!;
  }

  private ofField(node: FieldNode, parent: GraphQLObjectType): Measure {
    const field = parent.getFields()[node.name.value];
    // The schema's description of itself is large, and counts as a fixed share.
    const own = {
      depth: 1,
      aliases: node.alias ? 1 : 0,
      cost: node.name.value === '__schema' ? API_LIMITS.cost / 4 : 1,
    };
    if (!field || !node.selectionSet) return own;
    const inner = this.ofSet(node.selectionSet, getNamedType(field.type) as GraphQLObjectType);
    const cost = own.cost + this.itemsOf(node, field, parent) * inner.cost;
    return { depth: own.depth + inner.depth, aliases: own.aliases + inner.aliases, cost };
  }

  /** How many times a field's selection could be answered. A connection's lists are counted by its page. */
  private itemsOf(node: FieldNode, field: GraphQLField<unknown, unknown>, parent: GraphQLObjectType): number {
    if (field.args.some((argument) => argument.name === 'first')) {
      const first = node.arguments?.find((argument) => argument.name.value === 'first');
      const asked = Number((first && valueFromASTUntyped(first.value, this.variables)) ?? API_LIMITS.defaultPageSize);
      return Math.max(1, Math.min(asked || 1, API_LIMITS.pageSize));
    }
    return isListType(getNullableType(field.type)) && !parent.name.endsWith('Connection') ? PLAIN_LIST_LENGTH : 1;
  }
}
