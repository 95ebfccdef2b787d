import { printParameter, Token, type Parameter } from '#part21';
import { ABSENT, type InstanceType, type Population, type Slot } from '#population';
import { decodeValue } from './decode.js';
import { linksOf, propertiesOf } from './encode-value.js';
import { layoutOf, type Form, type SlotLayout, type TypeLayout } from './forms.js';
import { namesOf, PARAMETER_COUNTS, REFERS_TO, type SlotNames } from './names.js';
import { encodeItem, isStorable, type Property } from './scalars.js';

/** Takes the properties and relationships of one node. */
export interface NodeSink {
  property(name: string, value: Property): void;
  /** `target` is an index of the population. `position` is 0 outside an aggregate. */
  link(type: string, target: number, position: number, attribute?: string): void;
}

interface SlotPlan {
  readonly slot: Slot;
  readonly form: SlotLayout;
  readonly names: SlotNames;
}

interface TypePlan {
  readonly layout: TypeLayout;
  readonly slots: readonly SlotPlan[];
  readonly opaque: Set<string>;
  /** The slots that make up `_search`. */
  readonly searched: readonly Slot[];
}

/** Gives instances the layout of docs/graph.md. */
export class InstanceEncoder {
  private readonly plans: readonly TypePlan[];
  private readonly tokens: number[] = [];

  /** `hasNode` tells, by index, which instances get a node. Without it, all do. */
  constructor(
    private readonly population: Population,
    private readonly hasNode?: Uint8Array,
  ) {
    this.plans = population.types.map(planOf);
  }

  layoutOf(type: InstanceType): TypeLayout {
    return this.plans[type.index].layout;
  }

  /** The keys of the slots in which a value encoded so far has only its text. */
  opaqueKeysOf(type: InstanceType): string[] {
    return [...this.plans[type.index].opaque];
  }

  encode(index: number, sink: NodeSink): void {
    const type = this.population.typeOf(index);
    const plan = this.plans[type.index];
    const tokens = this.population.tokensOf(index, this.tokens);
    let regular = true;
    for (const slotPlan of plan.slots) {
      const { slot } = slotPlan;
      const token = tokens[slot.index];
      regular &&= (token !== ABSENT) === slot.position < plan.layout.records[slot.record].count;
      if (token !== ABSENT && !this.encodeCommon(slotPlan, token, sink)) this.encodeAny(plan, slotPlan, token, sink);
    }
    if (!regular) {
      const counts = type.records.map(({ slots }) => slots.filter((slot) => tokens[slot.index] !== ABSENT).length);
      sink.property(PARAMETER_COUNTS, counts.map(BigInt));
    }
    if (plan.searched.length > 0) sink.property('_search', this.searchText(plan.searched));
  }

  /** The few forms that make up most of any file need no objects, and no decoding to prove them exact. */
  private encodeCommon({ slot, form, names }: SlotPlan, token: number, sink: NodeSink): boolean {
    const { tape } = this.population;
    const kind = tape.kind(token);
    if (kind === (form.derived ? Token.Derived : Token.Unset)) return true;
    if (this.population.fits(slot, token) !== 'fits') return false;
    if (this.isLink(token)) {
      sink.link(names.relationship, tape.target(token), 0);
      return true;
    }
    if (kind === Token.List && form.depth === 1 && form.leaf !== 'number') return this.encodeLinks(names, token, sink);
    const value = this.commonValue(token, form);
    if (value !== undefined) sink.property(names.value, value);
    return value !== undefined;
  }

  private commonValue(token: number, { leaf, depth }: Form): Property | undefined {
    const { tape } = this.population;
    if (leaf === 'select') return undefined;
    switch (tape.kind(token)) {
      case Token.Real:
        return tape.number(token);
      case Token.Enumeration:
        return encodeItem(tape.name(token), leaf);
      case Token.String: {
        const text = tape.string(token);
        return isStorable(text) ? text : undefined;
      }
      case Token.List:
        return depth === 1 ? this.reals(token) : undefined;
      default:
        return undefined;
    }
  }

  private reals(list: number): number[] | undefined {
    const { tape } = this.population;
    const reals: number[] = [];
    for (let member = list + 1, end = tape.next(list); member < end; member++) {
      if (tape.kind(member) !== Token.Real) return undefined;
      reals.push(tape.number(member));
    }
    return reals;
  }

  private encodeLinks(names: SlotNames, list: number, sink: NodeSink): boolean {
    const { tape } = this.population;
    const size = tape.next(list) - list - 1;
    if (size === 0) return false;
    for (let position = 1; position <= size; position++) if (!this.isLink(list + position)) return false;
    sink.property(names.size, BigInt(size));
    for (let position = 1; position <= size; position++) {
      sink.link(names.relationship, tape.target(list + position), position);
    }
    return true;
  }

  private isLink(token: number): boolean {
    const { tape } = this.population;
    return tape.kind(token) === Token.Reference && this.hasNode?.[tape.target(token)] !== 0;
  }

  private encodeAny(plan: TypePlan, { slot, form, names }: SlotPlan, token: number, sink: NodeSink): void {
    const value = this.population.tape.parameter(token);
    const fit = this.population.fits(slot, token);

    const links = linksOf(value).filter(([id]) => this.nodeOf(id) >= 0);
    for (const [id, position] of links) {
      if (fit === 'misfit') sink.link(REFERS_TO, this.nodeOf(id), position, slot.key);
      else sink.link(names.relationship, this.nodeOf(id), position);
    }
    const properties = fit === 'fits' || !slot.attribute ? propertiesOf(value, form, names) : undefined;
    properties?.forEach((property, name) => sink.property(name, property));
    if (fit === 'fits' && !properties) plan.opaque.add(slot.key);
    // Decoding is the judge of what needs its text, so that no value can be lost to a case nobody thought of.
    const decoded = properties && decodeValue({ properties, links }, form, names);
    if (decoded === undefined || !isSame(decoded, value)) sink.property(names.raw, printParameter(value));
  }

  private nodeOf(id: number): number {
    const index = this.population.indexOf(id);
    return this.hasNode?.[index] === 0 ? -1 : index;
  }

  private searchText(slots: readonly Slot[]): string {
    const { tape } = this.population;
    const textOf = (token: number): string => (tape.kinds[token] === Token.String ? tape.string(token) : '');
    // A text index refuses a value of more than 32 kB.
    return slots.map((slot) => textOf(this.tokens[slot.index]).slice(0, 2000).toLowerCase()).join('\n');
  }
}

function planOf(type: InstanceType): TypePlan {
  const layout = layoutOf(type);
  const slots = type.records.flatMap((record, place) =>
    record.slots.map((slot, position) => ({
      slot,
      form: layout.records[place].slots[position],
      names: namesOf(slot.key),
    })),
  );
  const searched = ['id', 'name'].flatMap((name) =>
    type.slots.filter(({ attribute }) => attribute?.entity.name === 'product' && attribute.name === name),
  );
  return { layout, slots, opaque: new Set(), searched };
}

function isSame(a: Parameter, b: Parameter): boolean {
  if (a === null || b === null) return a === b;
  switch (a.kind) {
    case 'list':
      return b.kind === 'list' && a.items.length === b.items.length && a.items.every((x, i) => isSame(x, b.items[i]));
    case 'typed':
      return b.kind === 'typed' && a.type === b.type && isSame(a.value, b.value);
    case 'reference':
      return b.kind === 'reference' && a.id === b.id;
    case 'integer':
      return b.kind === 'integer' && a.value === b.value && a.text === b.text;
    case 'derived':
    case 'external':
      return false;
    default:
      return b.kind === a.kind && Object.is(a.value, b.value);
  }
}
