import type { LineFragment } from '../api/operations.generated.js';

export type Line = LineFragment['line'];

/** A line at one place in the tree. A shared subassembly gives a row for each of its uses. */
export interface Row {
  readonly id: string;
  readonly line: Line;
  readonly parent?: Row;
  readonly level: number;
  readonly position: number;
  readonly siblings: number;
  /** In the top assembly, by way of this row. */
  readonly total: number;
  /** Undefined for a leaf. */
  readonly open?: boolean;
}

export interface Unfolding {
  /** Rows above this level are open, unless `chosen` says otherwise. */
  readonly level: number;
  readonly chosen: ReadonlyMap<string, boolean>;
}

/** Shared subassemblies can make a small file's tree larger than any memory. */
export const MOST_ROWS = 200_000;

const TOP = '';

export class AssemblyTree {
  private readonly children = new Map<string, Line[]>();
  private readonly assemblies = new Map<string, string[]>();
  /** The keys of the lines that have a finding somewhere below them. */
  readonly faultyBelow: ReadonlySet<string>;

  /** Takes the lines level by level, so any first part of them is a tree too. */
  constructor(private readonly lines: readonly LineFragment[]) {
    for (const { path, line } of lines) {
      const assembly = path.at(-1) ?? TOP;
      append(this.children, assembly, line);
      append(this.assemblies, line.key, assembly);
    }
    this.faultyBelow = this.above((line) => findingsOn(line) > 0);
  }

  /** With `matches`, only the matching lines, the assemblies above them and what the user opens below them. */
  rows({ level, chosen }: Unfolding, matches?: (line: Line) => boolean): Row[] {
    const leading = matches && this.above(matches);
    const rowsUnder = (parent?: Row): Row[] => {
      const key = parent?.line.key ?? TOP;
      const all = this.children.get(key) ?? [];
      const narrowed = matches && leading && (!parent || leading.has(key));
      const shown = new Set(narrowed ? all.filter((line) => matches(line) || leading.has(line.key)) : all);
      const rows: Row[] = [];
      all.forEach((line, index) => {
        if (!shown.has(line)) return;
        const id = parent ? `${parent.id}.${index}` : String(index);
        const depth = (parent?.level ?? 0) + 1;
        const open =
          line.childCount > 0 ? (chosen.get(id) ?? (leading ? leading.has(line.key) : depth < level)) : undefined;
        const total = line.quantity * (parent?.total ?? 1);
        rows.push({ id, line, parent, level: depth, position: rows.length + 1, siblings: shown.size, total, open });
      });
      return rows.reverse();
    };
    const rows: Row[] = [];
    const waiting = rowsUnder();
    while (waiting.length > 0 && rows.length < MOST_ROWS) {
      const row = waiting.pop()!;
      rows.push(row);
      if (row.open) for (const child of rowsUnder(row)) waiting.push(child);
    }
    return rows;
  }

  /** The ids of the rows from the top down to the first line that matches. Empty if none does. */
  pathTo(matches: (line: Line) => boolean): string[] {
    const found = this.lines.find(({ line }) => matches(line));
    if (!found) return [];
    const keys = [TOP, ...found.path];
    const indexes = keys.map((key, depth) =>
      this.children
        .get(key)!
        .findIndex((line) => (depth + 1 < keys.length ? line.key === keys[depth + 1] : line === found.line)),
    );
    return indexes.map((_, depth) => indexes.slice(0, depth + 1).join('.'));
  }

  private above(matches: (line: Line) => boolean): Set<string> {
    const keys = new Set(this.lines.filter(({ line }) => matches(line)).map(({ path }) => path.at(-1) ?? TOP));
    for (const key of keys) for (const assembly of this.assemblies.get(key) ?? []) keys.add(assembly);
    return keys;
  }
}

/** A finding on an occurrence also counts for its product, so the two are not added. */
export function findingsOn({ product, findingCount }: Line): number {
  return Math.max(product.findings?.totalCount ?? 0, findingCount ?? 0);
}

function append<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
