import { loadCypher, type Reader } from '#graph';
import type { Revision } from '#repository';
import { formatId, type StoredRecord } from './record-id.js';

/**
 * Which neighbours of an instance to read. `unit` follows that attribute, and `classification_assignment.items`
 * steps back to the instances of that entity which refer through that attribute. A shape may contain itself.
 */
export interface Shape {
  readonly [step: string]: Shape;
}

interface NodeRow {
  readonly labels: string[];
  readonly properties: Record<string, unknown>;
  readonly references: [type: string, position: number | null, target: number][];
}

/** Steps back that would pass a condition's whole history if they began at the condition. */
const FROM_EXTENT = new Set(['condition_parameter.condition']);

/** A query of cypher/records with relationship types in the place of ROLE. Types can't be parameters. */
export function cypherWithRoles(name: string, attributes: readonly string[]): string {
  const types = attributes.map((attribute) => `\`${attribute.toUpperCase().replaceAll('`', '``')}\``);
  return loadCypher(`records/${name}`).replace('[:ROLE]', () => `[:${types.join('|')}]`);
}

/** A stored instance, and its neighbours as far as its excerpt has read them. A misfit reads as absent. */
export class Node {
  readonly id: number;
  readonly type: string;
  /** By `entity.attribute`, in the order of their numbers. */
  readonly usersByRole = new Map<string, Node[]>();

  constructor(
    private readonly excerpt: Excerpt,
    private readonly row: NodeRow,
  ) {
    this.id = row.properties._id as number;
    this.type = row.properties._type as string;
    row.references.sort((a, b) => (a[1] ?? 0) - (b[1] ?? 0));
  }

  get properties(): Readonly<Record<string, unknown>> {
    return this.row.properties;
  }

  get record(): StoredRecord {
    const { name: population, revision } = this.excerpt.revision;
    const id = formatId({ population, revision, instance: this.id });
    return { id, population, revision, instance: String(this.id) };
  }

  is(entity: string): boolean {
    return this.row.labels.includes(entity);
  }

  text(key: string): string | undefined {
    const value = this.properties[key];
    return typeof value === 'string' ? value : undefined;
  }

  number(key: string): number | undefined {
    const value = this.properties[key];
    return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined;
  }

  /** The attributes that hold references. */
  referringAttributes(): string[] {
    return [...new Set(this.row.references.map(([type]) => type.toLowerCase()))].sort();
  }

  targetIds(attribute: string): number[] {
    const wanted = attribute.toUpperCase();
    return this.row.references.filter(([type]) => type === wanted).map(([, , target]) => target);
  }

  /** The record id of what an attribute refers to, which need not have been read. */
  link(attribute: string): string | undefined {
    const [instance] = this.targetIds(attribute);
    const { name: population, revision } = this.excerpt.revision;
    return instance === undefined ? undefined : formatId({ population, revision, instance });
  }

  targets(attribute: string): Node[] {
    return this.targetIds(attribute).flatMap((id) => this.excerpt.node(id) ?? []);
  }

  target(attribute: string): Node | undefined {
    return this.targets(attribute)[0];
  }

  users(role: string): readonly Node[] {
    return this.usersByRole.get(role) ?? [];
  }
}

/** Reads a part of a revision, with one query for each step of a shape however many instances take it. */
export class Excerpt {
  private readonly nodes = new Map<number, Node>();

  constructor(
    readonly reader: Reader,
    readonly revision: Revision,
  ) {}

  node(id: number): Node | undefined {
    return this.nodes.get(id);
  }

  async load(ids: readonly number[], shape: Shape = {}): Promise<(Node | undefined)[]> {
    await this.fetch(ids);
    const roots = ids.map((id) => this.nodes.get(id));
    await this.expand(
      roots.filter((node) => node !== undefined),
      shape,
      new Map(),
    );
    return roots;
  }

  private async expand(reached: readonly Node[], shape: Shape, visited: Map<Shape, Set<Node>>): Promise<void> {
    const seen = visited.get(shape) ?? new Set();
    visited.set(shape, seen);
    const nodes = reached.filter((node) => !seen.has(node) && seen.add(node));
    if (nodes.length === 0) return;
    const steps = Object.keys(shape);
    const [roles, attributes] = [
      steps.filter((step) => step.includes('.')),
      steps.filter((step) => !step.includes('.')),
    ];
    await Promise.all([
      this.fetch(attributes.flatMap((attribute) => nodes.flatMap((node) => node.targetIds(attribute)))),
      ...roles.map((role) => this.fetchUsers(nodes, role)),
    ]);
    const next = (step: string): Node[] =>
      nodes.flatMap((node) => (roles.includes(step) ? node.users(step) : node.targets(step)));
    await Promise.all(steps.map((step) => this.expand(next(step), shape[step], visited)));
  }

  private async fetch(wanted: readonly number[]): Promise<void> {
    const ids = [...new Set(wanted)].filter((id) => !this.nodes.has(id));
    if (ids.length === 0) return;
    this.keep(await this.reader.read<NodeRow>(loadCypher('records/nodes'), { population: this.revision.key, ids }));
  }

  private async fetchUsers(nodes: readonly Node[], role: string): Promise<void> {
    const users = new Map(nodes.filter((node) => !node.usersByRole.has(role)).map((node) => [node.id, [] as Node[]]));
    if (users.size === 0) return;
    const [entity, attribute] = role.split('.');
    const text = cypherWithRoles(FROM_EXTENT.has(role) ? 'users-in-extent' : 'users', [attribute]);
    const rows = await this.reader.read<NodeRow>(text, {
      population: this.revision.key,
      ids: [...users.keys()],
      entity,
    });
    for (const user of this.keep(rows).sort((a, b) => a.id - b.id)) {
      for (const used of new Set(user.targetIds(attribute))) users.get(used)?.push(user);
    }
    for (const [id, found] of users) this.nodes.get(id)?.usersByRole.set(role, found);
  }

  private keep(rows: readonly NodeRow[]): Node[] {
    return rows.map((row) => {
      const node = this.nodes.get(row.properties._id as number) ?? new Node(this, row);
      this.nodes.set(node.id, node);
      return node;
    });
  }
}
