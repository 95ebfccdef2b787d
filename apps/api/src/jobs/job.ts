import type { Problem } from '#problem';
import type { ImportResult, Scope } from '#repository';

export const JOB_STATES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;
export type JobState = (typeof JOB_STATES)[number];

export const JOB_PHASES = ['waiting', 'reading', 'writing', 'checking', 'finished'] as const;

/** The topic on which every change of a job is published, as the whole `Job`. */
export const JOB_TOPIC = 'jobs';

export interface ImportRequest {
  readonly kind: 'import';
  readonly population: string;
  /** What messages call the upload. */
  readonly file: string;
  readonly check: boolean;
  readonly schema?: string;
  readonly encoding?: string;
  readonly scope?: Scope;
}

export interface CheckRequest {
  readonly kind: 'check';
  readonly population: string;
  readonly revision: number;
  readonly rule?: readonly string[];
  readonly ignore?: readonly string[];
  /** The user's own rules, as EXPRESS. */
  readonly rules?: string;
  readonly asPublished?: boolean;
}

export type JobRequest = ImportRequest | CheckRequest;

export interface JobProgress {
  readonly phase: (typeof JOB_PHASES)[number];
  /** Of this phase, from 0 to 1. */
  readonly fraction: number;
}

export const WAITING: JobProgress = { phase: 'waiting', fraction: 0 };

export interface CheckResult {
  readonly run: string;
  readonly findings: number;
  /** Rules without a verdict. */
  readonly errors: number;
}

export interface Job {
  readonly id: string;
  readonly kind: JobRequest['kind'];
  readonly population: string;
  readonly state: JobState;
  readonly progress: JobProgress;
  readonly createdAt: string;
  readonly startedAt?: string;
  readonly finishedAt?: string;
  /** How often a worker has taken it up. */
  readonly attempts: number;
  readonly cancelRequested: boolean;
  /** Grows with each change, which orders events that come from several processes. */
  readonly version: number;
  /** Set as soon as the revision is stored, so it is also there when the check that follows fails. */
  readonly import?: ImportResult;
  readonly check?: CheckResult;
  readonly error?: Problem;
  /** With these, any member of a Neo4j cluster shows the next reader what the job's last writer saw. */
  readonly bookmarks: readonly string[];
}

export type JobChange = Partial<Omit<Job, 'id' | 'version'>>;

export const isOver = ({ state }: Pick<Job, 'state'>): boolean => state !== 'queued' && state !== 'running';

export const ending = (state: 'done' | 'failed' | 'cancelled', error?: Problem): JobChange => ({
  state,
  finishedAt: new Date().toISOString(),
  ...(state === 'done' && { progress: { phase: 'finished', fraction: 1 } }),
  ...(error && { error }),
});
