import type { Finding, Kind } from '#population';
import type { Report } from '../report.js';

/** One stored `check` of one revision. */
export interface Run extends Omit<Report, 'findings'> {
  readonly id: string;
  /** The key of its revision. */
  readonly population: number;
  /** ISO 8601, in UTC. */
  readonly startedAt: string;
  readonly durationMs: number;
  readonly findingCount: number;
}

export interface StoredFinding extends Finding {
  readonly run: string;
  /** Its place in the run's report, from 0. */
  readonly position: number;
}

export interface FindingFilter {
  /** A rule's name or a glob. */
  readonly rule?: string;
  readonly kind?: Kind;
  readonly instance?: string;
  /** Text in the message, in any letter case. */
  readonly search?: string;
}

export interface PageRequest {
  readonly offset: number;
  readonly limit: number;
}

export interface Page<Item> {
  readonly items: readonly Item[];
  readonly totalCount: number;
}

export interface RuleCount {
  readonly rule: string;
  readonly kind: Kind;
  readonly count: number;
}

/** The methods that take a list cost one query, and answer in the list's order. */
export interface RunStore {
  save(population: number, report: Report, started: Date): Promise<Run>;
  get(id: string): Promise<Run | undefined>;
  latest(populations: readonly number[]): Promise<(Run | undefined)[]>;
  /** Newest first. */
  list(population: number, page: PageRequest): Promise<Page<Run>>;
  findings(run: string, filter: FindingFilter, page: PageRequest): Promise<Page<StoredFinding>>;
  /** The rule with most findings first. */
  countByRule(runs: readonly string[]): Promise<RuleCount[][]>;
  findingsOn(run: string, instances: readonly string[]): Promise<StoredFinding[][]>;
}
