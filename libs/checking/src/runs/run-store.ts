import { randomUUID } from 'node:crypto';
import type { Graph, Parameters } from '#graph';
import type { Finding } from '#population';
import { StepgraphError } from '#problem';
import { groupByRule, type Report } from '../report.js';
import { matcherOf } from '../selection.js';
import type { FindingFilter, Page, PageRequest, RuleCount, Run, RunStore, StoredFinding } from './run.js';

/** Findings in one transaction. */
const BATCH = 10_000;

/** The properties of a `CheckRun` node. What is no plain value is JSON. */
interface RunNode extends Pick<Run, 'id' | 'target' | 'schema' | 'file' | 'startedAt' | 'durationMs' | 'findingCount'> {
  readonly _population: number;
  readonly rules: string;
  readonly warnings: string;
  readonly ruleTexts: string;
  readonly undecided: string;
  readonly ruleCounts: string;
}

type FindingNode = Omit<StoredFinding, 'instance'> & { readonly instance?: string };

function runOf(node: RunNode): Run {
  const { id, target, schema, file, startedAt, durationMs, findingCount } = node;
  const texts = [node.rules, node.warnings, node.ruleTexts, node.undecided];
  const [rules, warnings, ruleTexts, undecided] = texts.map((text) => JSON.parse(text));
  const stated = { id, population: node._population, target, schema, startedAt, durationMs, findingCount };
  return { ...stated, rules, warnings, ruleTexts, undecided, ...(file === undefined ? {} : { file }) };
}

function findingOf({ run, position, rule, kind, instance, line, message }: FindingNode): StoredFinding {
  return { run, position, rule, kind, instance: instance ?? null, ...(line === undefined ? {} : { line }), message };
}

function ruleCountsOf(findings: readonly Finding[]): RuleCount[] {
  const counts = [...groupByRule(findings)].map(([rule, group]) => ({
    rule,
    kind: group[0].kind,
    count: group.length,
  }));
  return counts.sort((a, b) => b.count - a.count);
}

function windowOf({ offset, limit }: PageRequest): Parameters {
  return { offset: BigInt(offset), limit: BigInt(limit) };
}

async function queryText(name: string): Promise<string> {
  const { loadCypher } = await import('#graph');
  return loadCypher(`runs/${name}`);
}

class GraphRunStore implements RunStore {
  constructor(private readonly graph: Graph) {}

  async save(population: number, { findings, ...report }: Report, started: Date): Promise<Run> {
    const [id, durationMs] = [randomUUID(), Date.now() - started.getTime()];
    const node: RunNode = {
      id,
      _population: population,
      target: report.target,
      schema: report.schema,
      ...(report.file === undefined ? {} : { file: report.file }),
      startedAt: started.toISOString(),
      durationMs,
      findingCount: findings.length,
      rules: JSON.stringify(report.rules),
      warnings: JSON.stringify(report.warnings),
      ruleTexts: JSON.stringify(report.ruleTexts),
      undecided: JSON.stringify(report.undecided),
      ruleCounts: JSON.stringify(ruleCountsOf(findings)),
    };
    const run = {
      ...node,
      _population: BigInt(population),
      durationMs: BigInt(durationMs),
      findingCount: BigInt(findings.length),
    };
    const text = await queryText('write');
    for (let offset = 0; offset === 0 || offset < findings.length; offset += BATCH) {
      const batch = findings.slice(offset, offset + BATCH);
      const rows = await this.graph.write((transaction) =>
        transaction.run(text, { run, offset: BigInt(offset), findings: batch }),
      );
      if (rows.length === 0) {
        throw new StepgraphError(
          'POPULATION_NOT_FOUND',
          `${report.target} was deleted or replaced while it was being checked`,
        );
      }
    }
    return runOf(node);
  }

  async get(id: string): Promise<Run | undefined> {
    const [node] = await this.nodes([id]);
    return node && runOf(node);
  }

  async latest(populations: readonly number[]): Promise<(Run | undefined)[]> {
    const rows = await this.read<{ run: RunNode }>('latest', { populations });
    const runs = new Map(rows.map(({ run }) => [run._population, runOf(run)]));
    return populations.map((population) => runs.get(population));
  }

  async list(population: number, page: PageRequest): Promise<Page<Run>> {
    const [{ runs, totalCount }] = await this.read<{ runs: RunNode[]; totalCount: number }>('list', {
      population,
      ...windowOf(page),
    });
    return { items: runs.map(runOf), totalCount };
  }

  async findings(run: string, filter: FindingFilter, page: PageRequest): Promise<Page<StoredFinding>> {
    const [node] = await this.nodes([run]);
    if (!node) return { items: [], totalCount: 0 };
    const { rule, kind = null, instance = null, search = null } = filter;
    const isWanted = rule ? matcherOf(rule) : undefined;
    const counts: RuleCount[] = JSON.parse(node.ruleCounts);
    const rules = isWanted ? counts.map((count) => count.rule).filter(isWanted) : null;
    const parameters = { run, rules, kind, instance, search: search?.toLowerCase() ?? null, ...windowOf(page) };
    const isFiltered = [rules, kind, instance, search].some((part) => part !== null);
    const [{ findings, totalCount }] = await this.read<{ findings: FindingNode[]; totalCount: number }>(
      isFiltered ? 'matching-findings' : 'findings',
      parameters,
    );
    return { items: findings.map(findingOf), totalCount: isFiltered ? totalCount : node.findingCount };
  }

  async countByRule(runs: readonly string[]): Promise<RuleCount[][]> {
    const counts = new Map((await this.nodes(runs)).map(({ id, ruleCounts }) => [id, ruleCounts]));
    return runs.map((id) => JSON.parse(counts.get(id) ?? '[]'));
  }

  async findingsOn(run: string, instances: readonly string[]): Promise<StoredFinding[][]> {
    const rows = await this.read<{ instance: string; findings: FindingNode[] }>('findings-on', { run, instances });
    const found = new Map(rows.map(({ instance, findings }) => [instance, findings.map(findingOf)]));
    return instances.map((instance) => found.get(instance) ?? []);
  }

  private async nodes(ids: readonly string[]): Promise<RunNode[]> {
    return (await this.read<{ run: RunNode }>('by-id', { ids })).map(({ run }) => run);
  }

  private async read<Row>(name: string, parameters: Parameters): Promise<Row[]> {
    return this.graph.read<Row>(await queryText(name), parameters);
  }
}

export function openRuns(graph: Graph): RunStore {
  return new GraphRunStore(graph);
}
