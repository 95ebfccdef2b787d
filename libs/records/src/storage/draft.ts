import { baseOf, type Schema } from '#express';
import { loadCypher } from '#graph';
import type { InstanceRecord } from '#part21';
import { StepgraphError } from '#problem';
import type { Editor } from '#repository';
import { Excerpt, type Node, type Shape } from './excerpt.js';
import { newInstance, type Reference, typeNamed, type Values, withValues } from './instance-writer.js';
import { extentOf, isOfKind, notFound, type RecordKind } from './reading.js';
import { formatId, parseId } from './record-id.js';

/** The changes of one write, held back until they are known to break no rule. Reads see the state before them. */
export class Draft {
  readonly excerpt: Excerpt;
  readonly added = new Map<number, InstanceRecord>();
  readonly replaced = new Map<number, InstanceRecord>();
  readonly removed = new Set<number>();
  private readonly originals = new Map<number, InstanceRecord>();
  private readonly marks = new Map<string, object[]>();
  private readonly made = new Map<string, unknown>();

  constructor(readonly editor: Editor) {
    this.excerpt = new Excerpt(editor, editor.revision);
  }

  get schema(): Schema {
    return this.editor.schema;
  }

  idOf({ id }: Reference): string {
    return formatId({ population: this.editor.revision.name, revision: this.editor.revision.revision, instance: id });
  }

  /** The record with this id, which must be of this population. */
  async require(kind: RecordKind<unknown>, id: string, shape: Shape = kind.shape): Promise<Node> {
    return (await this.requireAll(kind, [id], shape))[0];
  }

  async requireAll(kind: RecordKind<unknown>, ids: readonly string[], shape: Shape = kind.shape): Promise<Node[]> {
    const numbers = ids.map((id) => {
      const { population, revision, instance } = parseId(id);
      const own = this.editor.revision;
      if (population === own.name && revision === own.revision) return instance;
      const message = `The ${kind.noun} ${id} is not in ${own.name}@${own.revision}, the revision that is written to.`;
      throw new StepgraphError('OTHER_POPULATION', message);
    });
    return (await this.excerpt.load(numbers, shape)).map((node, index) => {
      if (isOfKind(node, kind)) return node;
      throw notFound(kind, ids[index]);
    });
  }

  /** Whether the select of an attribute has a place for this instance. */
  allows(entity: string, attribute: string, node: Node): boolean {
    const type = typeNamed(this.schema, entity).slots.find(({ key }) => key === attribute)?.attribute?.type;
    const base = type && baseOf(type);
    return base?.kind === 'select' && base.entities.some(({ name }) => node.is(name));
  }

  add(entity: string | readonly string[], values: Values): Reference {
    const id = this.editor.nextId();
    this.added.set(id, newInstance(this.schema, id, [entity].flat(), values));
    return { id };
  }

  async change({ id }: Reference, values: Values): Promise<void> {
    if (Object.values(values).every((value) => value === undefined)) return;
    const current = this.replaced.get(id) ?? (await this.stored([id])).get(id);
    if (current) this.replaced.set(id, withValues(this.schema, current, values));
  }

  /** What only served these instances goes with them, when the draft is settled. */
  remove(...instances: readonly Reference[]): void {
    for (const { id } of instances) this.removed.add(id);
  }

  /** Makes something once in this write. */
  once<T>(key: string, make: () => T): T {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as T;
  }

  /** The instance whose plain attributes have the values of `identity`. It is added when there is none. */
  shared(entity: string, identity: Record<string, string | number>, rest: Values = {}): Promise<Reference> {
    return this.once(JSON.stringify([entity, identity]), async () => {
      const { items } = await extentOf(this.excerpt, [entity], { equal: identity, window: { offset: 0, limit: 1 } });
      return items.length > 0 ? { id: items[0] } : this.add(entity, { ...rest, ...identity });
    });
  }

  /** Adds a row to the `$rows` of a query that runs once the instances are written. */
  mark(query: 'mark-evaluations' | 'mark-pointers', row: object): void {
    if (!this.marks.get(query)?.push(row)) this.marks.set(query, [row]);
  }

  /** Those of `ids` that were there before this write, as they were. */
  async stored(ids: Iterable<number>): Promise<Map<number, InstanceRecord>> {
    const wanted = [...ids].filter((id) => !this.added.has(id));
    const unread = wanted.filter((id) => !this.originals.has(id));
    if (unread.length > 0) {
      for (const [id, { record }] of await this.editor.instances(unread)) this.originals.set(id, record);
    }
    return new Map(wanted.filter((id) => this.originals.has(id)).map((id) => [id, this.originals.get(id)!]));
  }

  /** The new and the changed instances. */
  written(): InstanceRecord[] {
    return [...this.added.values(), ...this.replaced.values()].filter(({ id }) => !this.removed.has(id));
  }

  async flush(): Promise<void> {
    const replaced = [...this.replaced.values()].filter(({ id }) => !this.removed.has(id));
    if (this.added.size > 0) await this.editor.add([...this.added.values()]);
    if (replaced.length > 0) await this.editor.replace(replaced);
    if (this.removed.size > 0) await this.editor.remove([...this.removed]);
    for (const [query, rows] of this.marks) {
      await this.editor.run(loadCypher(`records/${query}`), { population: this.editor.revision.key, rows });
    }
  }
}
