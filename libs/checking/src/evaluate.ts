import { Evaluator } from '#evaluator';
import { SchemaCatalog, parseExpression, type Schema } from '#express';
import { StepgraphError } from '#problem';
import type { Repository, Revision } from '#repository';
import { DEFAULT_TIME_LIMIT_MS } from './options.js';

export interface EvaluateOptions {
  readonly engine?: 'memory' | 'cypher';
  /** Default: the revision's, or else `core`. */
  readonly schema?: Schema;
  /** Needed for a revision and for Cypher. */
  readonly repository?: Repository;
  readonly revision?: Revision;
  readonly timeLimitMs?: number;
  /** Told why, when Cypher was asked for and the evaluator has to give the value. */
  readonly onFallback?: (reason: string) => void;
}

/** The JSON value of an EXPRESS expression. With a revision, `#12` is an instance and an entity's name its extent. */
export async function evaluate(text: string, options: EvaluateOptions = {}): Promise<unknown> {
  const { engine = 'memory', revision, timeLimitMs = DEFAULT_TIME_LIMIT_MS } = options;
  const repository = (): Repository => {
    if (!options.repository) throw new TypeError('A revision and the Cypher engine need a repository.');
    return options.repository;
  };
  const schema = options.schema ?? (revision ? await repository().schemaOf(revision) : new SchemaCatalog().resolve());
  const expression = parseExpression(schema, text, { population: revision !== undefined });
  const inMemory = async (): Promise<unknown> => {
    const population = revision && (await repository().loadPopulation(revision, { schema }));
    return new Evaluator(schema, population).evaluate(expression, undefined, { timeLimitMs });
  };
  if (engine === 'memory') return inMemory();
  if (revision && revision.scope !== 'all') {
    const cause = `${revision.name} has the scope '${revision.scope}', so its graph lacks instances`;
    throw new StepgraphError('NOT_IN_GRAPH', `${cause}; use --engine memory`);
  }
  if (revision && revision.schemaDigest !== schema.digest) {
    const cause = `the graph of ${revision.name} is laid out by its own schema, ${revision.schema}`;
    throw new StepgraphError('NOT_IN_GRAPH', `${cause}; leave out --schema or use --engine memory`);
  }
  const { evaluateInGraph } = await import('./cypher/index.js');
  const answer = await evaluateInGraph(repository(), revision, schema, expression, timeLimitMs);
  if ('value' in answer) return answer.value;
  options.onFallback?.(answer.reason);
  return inMemory();
}
