import { readFileSync } from 'node:fs';
import { decodeText } from '#part21';
import { StepgraphError } from '#problem';
import { parseBaseline, type Baseline } from './baseline.js';

export interface RulesFile {
  readonly fileName: string;
  readonly text: string;
}

export interface CheckOptions {
  /** Globs. When there are any, only the rules that match one are run. */
  readonly rule?: readonly string[];
  readonly ignore?: readonly string[];
  readonly rules?: RulesFile;
  readonly baseline?: Baseline;
  readonly asPublished?: boolean;
  /** For each rule. */
  readonly timeLimitMs?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

export const DEFAULT_TIME_LIMIT_MS = 120_000;

/** The options as the command line gives them: `rules` and `baseline` are paths, and `timeLimit` is in seconds. */
export interface CheckFlags {
  readonly rule?: readonly string[];
  readonly ignore?: readonly string[];
  readonly rules?: string;
  readonly baseline?: string;
  readonly asPublished?: boolean;
  readonly timeLimit?: number;
}

function readText(path: string, role: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new StepgraphError('FILE_NOT_FOUND', `the ${role} ${path} does not exist`);
    const cause = code === 'EISDIR' ? 'it is a folder' : message;
    throw new StepgraphError('FILE_UNREADABLE', `the ${role} ${path} cannot be read: ${cause}`);
  }
  return decodeText(bytes).text;
}

export function readCheckOptions({ rule, ignore, rules, baseline, asPublished, timeLimit }: CheckFlags): CheckOptions {
  return {
    rule,
    ignore,
    asPublished,
    rules: rules === undefined ? undefined : { fileName: rules, text: readText(rules, 'rules file') },
    baseline: baseline === undefined ? undefined : parseBaseline(readText(baseline, 'baseline'), baseline),
    timeLimitMs: timeLimit === undefined ? undefined : timeLimit * 1000,
  };
}
