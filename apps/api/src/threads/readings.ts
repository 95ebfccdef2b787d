import { LRUCache } from 'lru-cache';
import { deriveInGraph, describeRule, evaluateInGraph } from '#checking';
import { Evaluator } from '#evaluator';
import { baseOf, type DerivedAttribute, isAggregate, parseExpression, type Schema, type Type } from '#express';
import { type Problem, problemOf, StepgraphError } from '#problem';
import type { Repository, Revision } from '#repository';
import { attributesOfEntities } from '../schemas/narrowest-attributes.js';
import { loadSchemaOf, type SchemaSource } from '../schemas/schema-source.js';
import { whyItMayRunAway } from './runaway.js';

export interface CompiledRule {
  readonly engine: 'cypher' | 'memory';
  readonly cypher?: string;
  readonly reason?: string;
}

interface Valued {
  readonly value?: unknown;
  /** The instances in the value. */
  readonly references: readonly number[];
}

export interface DerivedValue extends Valued {
  readonly name: string;
  readonly error?: Problem;
}

export interface Subject {
  readonly id: number;
  readonly entities: readonly string[];
}

/** The reads that would hold up other requests if the main thread made them. Arguments and results are plain data. */
export class Readings {
  /** For what the graph can't answer. Whole populations are large, so few are kept. */
  private readonly evaluators = new LRUCache<string, Evaluator>({ max: 2 });

  constructor(
    private readonly repository: Repository,
    private readonly timeLimitMs: number,
  ) {}

  async compile(source: SchemaSource, rules: readonly string[]): Promise<CompiledRule[]> {
    const schema = await loadSchemaOf(source, this.repository);
    const described = await Promise.all(rules.map((name) => describeRule(schema, name)));
    return described.map(({ engine, cypher, reason }) => ({ engine, cypher, reason }));
  }

  async sourceLines(revision: Revision, lines: readonly number[]): Promise<(string | undefined)[]> {
    const texts = await this.repository.sourceLines(revision, lines);
    return lines.map((line) => texts.get(line));
  }

  async evaluate(revision: Revision, text: string): Promise<CompiledRule & Valued> {
    const schema = await this.repository.schemaOf(revision);
    const expression = parseExpression(schema, text, { population: true });
    const obstacle = whyNotInGraph(revision) ?? whyItMayRunAway(expression);
    const answer = obstacle
      ? { reason: obstacle }
      : await evaluateInGraph(this.repository, revision, schema, expression);
    if ('value' in answer) {
      const { references } = withReferences(answer.value, expression.type);
      return { value: answer.value, references, engine: 'cypher', cypher: answer.cypher };
    }
    const value = (await this.evaluatorOf(revision)).evaluate(expression, undefined, { timeLimitMs: this.timeLimitMs });
    return { value, references: withReferences(value, expression.type).references, engine: 'memory', ...answer };
  }

  /** One query for each derived attribute, however many instances have it. */
  async derive(revision: Revision, subjects: readonly Subject[]): Promise<DerivedValue[][]> {
    const schema = await this.repository.schemaOf(revision);
    const wanted = subjects.map(({ entities }) =>
      attributesOfEntities(entities, schema).filter((attribute) => attribute.kind === 'derived'),
    );
    const values = new Map<DerivedAttribute, Map<number, DerivedValue>>();
    for (const attribute of new Set(wanted.flat())) {
      const ids = subjects.filter((_, index) => wanted[index].includes(attribute)).map(({ id }) => id);
      values.set(attribute, await this.deriveOne(revision, schema, attribute, [...new Set(ids)]));
    }
    return subjects.map(({ id }, index) => wanted[index].map((attribute) => values.get(attribute)!.get(id)!));
  }

  private async deriveOne(
    revision: Revision,
    schema: Schema,
    attribute: DerivedAttribute,
    ids: number[],
  ): Promise<Map<number, DerivedValue>> {
    const { name, type, entity } = attribute;
    try {
      const inGraph = !whyNotInGraph(revision);
      let found = inGraph ? await deriveInGraph(this.repository, revision, schema, attribute, ids) : undefined;
      if (!found) {
        const evaluator = await this.evaluatorOf(revision);
        const read = (id: number): unknown =>
          evaluator.evaluate(parseExpression(schema, `#${id}\\${entity.name}.${name}`, { population: true }));
        found = new Map(ids.map((id) => [id, read(id)]));
      }
      return new Map(ids.map((id) => [id, { name, ...withReferences(found.get(id), type) }]));
    } catch (error) {
      if (!(error instanceof StepgraphError)) throw error;
      return new Map(ids.map((id) => [id, { name, error: problemOf(error), references: [] }]));
    }
  }

  private async evaluatorOf(revision: Revision): Promise<Evaluator> {
    const key = `${revision.key}:${revision.edits}`;
    let evaluator = this.evaluators.get(key);
    if (!evaluator) {
      const population = await this.repository.loadPopulation(revision);
      this.evaluators.set(key, (evaluator = new Evaluator(population.schema, population)));
    }
    return evaluator;
  }
}

function whyNotInGraph({ scope }: Revision): string | undefined {
  return scope === 'all' ? undefined : `The scope '${scope}' leaves instances without a node.`;
}

/** The engines write an instance as `#12`. Only the type tells that from a string which looks the same. */
function withReferences(value: unknown, type: Type): Valued {
  const references: number[] = [];
  const convert = (member: unknown): unknown => {
    if (Array.isArray(member)) return member.map(convert);
    if (typeof member !== 'string' || !/^#\d+$/.test(member)) return member;
    references.push(Number(member.slice(1)));
    return { instance: member.slice(1) };
  };
  return { value: mayHoldInstances(type) ? convert(value) : value, references };
}

function mayHoldInstances(type: Type): boolean {
  const seen = new Set<unknown>();
  let base = baseOf(type);
  for (; isAggregate(base) && !seen.has(base); base = baseOf(base.element)) seen.add(base);
  return base.kind === 'entity' || base.kind === 'generic' || (base.kind === 'select' && base.entities.length > 0);
}
