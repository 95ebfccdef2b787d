import { type DocumentNode, getOperationAST, GraphQLError, type GraphQLSchema, Kind } from 'graphql';
import type { SelectionSetNode } from 'graphql';
import { type ComplexityEstimator, getComplexity } from 'graphql-query-complexity';
import type { Limits } from '../limits.js';

/** Validating a document takes time in the square of its fields, so its length is limited before that. */
export const PARSE_OPTIONS = { maxTokens: 5_000 };

/** The cost of a field that loads a whole structure or runs an expression. */
export const HEAVY = { complexity: 500 };

/** Most lists are short. One that isn't meets the limit on the rows of an answer. */
const ASSUMED_PAGE_SIZE = 10;

export interface Operation {
  readonly schema: GraphQLSchema;
  /** Already validated. */
  readonly document: DocumentNode;
  readonly operationName?: string | null;
  readonly variables?: Record<string, unknown> | null;
}

/** Refuses, before any of it runs, an operation that is too deep or too costly. */
export function admit(operation: Operation, { queryDepth, queryCost }: Pick<Limits, 'queryDepth' | 'queryCost'>): void {
  const definition = getOperationAST(operation.document, operation.operationName);
  if (!definition) return;
  const depth = depthOf(definition.selectionSet, operation.document);
  if (depth > queryDepth) {
    throw refusal('QUERY_TOO_DEEP', `The query is ${depth} fields deep, and the limit is ${queryDepth}.`);
  }
  const definitions = operation.document.definitions.filter(
    (other) => other === definition || other.kind !== Kind.OPERATION_DEFINITION,
  );
  const cost = costOf({ ...operation, document: { kind: Kind.DOCUMENT, definitions } });
  if (cost > queryCost) {
    const message = `The query costs ${cost}, and the limit is ${queryCost}. Ask for smaller pages or fewer fields.`;
    throw refusal('QUERY_TOO_COSTLY', message);
  }
}

const refusal = (code: string, message: string): GraphQLError =>
  new GraphQLError(message, { extensions: { code, http: { status: 400 } } });

function depthOf(root: SelectionSetNode, document: DocumentNode): number {
  const fragments = new Map<string, SelectionSetNode>();
  for (const definition of document.definitions) {
    if (definition.kind === Kind.FRAGMENT_DEFINITION) fragments.set(definition.name.value, definition.selectionSet);
  }
  // Fragments that each spread the next twice would otherwise take exponential time.
  const known = new Map<SelectionSetNode, number>();
  const measure = (set: SelectionSetNode | undefined): number => {
    if (!set) return 0;
    if (!known.has(set)) {
      const depths = set.selections.map((selection) => {
        if (selection.kind === Kind.FRAGMENT_SPREAD) return measure(fragments.get(selection.name.value));
        return measure(selection.selectionSet) + (selection.kind === Kind.FIELD ? 1 : 0);
      });
      known.set(set, Math.max(...depths));
    }
    return known.get(set) as number;
  };
  return measure(root);
}

const estimate: ComplexityEstimator = ({ field, args, childComplexity }) => {
  const own = typeof field.extensions?.complexity === 'number' ? field.extensions.complexity : 1;
  const paged = field.args.some(({ name }) => name === 'first');
  return own + childComplexity * (paged ? Math.max(1, args.first ?? ASSUMED_PAGE_SIZE) : 1);
};

function costOf({ schema, document, variables }: Operation): number {
  try {
    return getComplexity({ schema, query: document, variables: variables ?? {}, estimators: [estimate] });
  } catch (error) {
    const { message } = error as Error;
    // The estimator is the first to read the variables, and it gives up on a document that expands without end.
    throw refusal(/number of nodes/.test(message) ? 'QUERY_TOO_COSTLY' : 'BAD_USER_INPUT', message);
  }
}
