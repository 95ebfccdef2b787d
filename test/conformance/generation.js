// Seeded populations that fit a schema's structure, made of the entities and texts that some of its rules speak of.
import { baseOf, isAggregate, isSubtype } from '#express';
import { chooser } from './chance.js';

const PER_SUBJECT = 8;
const PER_MENTION = 2;
const MOST_MENTIONS = 40;
/** From this depth on, a reference leads to an instance that exists already, if one fits. */
const DEEPEST = 4;
const NUMBERS = [0, 1, 1, 2, 2, 3, 3, -1, 5];
const FRACTIONS = ['', '', '', '5'];
/** A qualified name for TYPEOF or USEDIN, or a text that a file would have to escape. */
const NO_VALUE = /^'[A-Z\d]*[._][A-Z\d_.]*'$|\\/;

/** The EXPRESS of the rules, and of the functions and derivations that they use. */
function textsReachedFrom(schema, rules) {
  const derivations = new Map();
  for (const { name, expression } of [...schema.entities.values()].flatMap(({ derived }) => derived)) {
    derivations.set(name, `${derivations.get(name) ?? ''} ${expression.text ?? ''}`);
  }
  const texts = new Set(
    rules.flatMap(({ text, body = [] }) => [text, ...body.map((statement) => statement.text ?? '')]),
  );
  for (const text of texts) {
    for (const word of wordsIn(text)) texts.add(schema.routines.get(word)?.text ?? derivations.get(word) ?? '');
  }
  return [...texts];
}

const wordsIn = (text) => text.toLowerCase().match(/\w+/g) ?? [];

function subjectsOf(schema, rule) {
  if (rule.kind !== 'type') return rule.entities ?? [rule.entity];
  const holds = (type) =>
    type === rule.type ||
    rule.type.selects.includes(type) ||
    (type.kind === 'defined' ? holds(type.underlying) : isAggregate(type) && holds(type.element));
  return [...schema.entities.values()].filter(({ explicit }) => explicit.some(({ type }) => holds(type))).slice(0, 3);
}

function isAbstract(schema, entity) {
  const demandsMore = ({ abstract, totalOver }) => abstract || totalOver.length > 0;
  return entity.abstract || schema.subtypeConstraints.some((its) => its.entity === entity && demandsMore(its));
}

/** The last declaration of each slot, in the order of a file. */
function slotsOf({ lineage }) {
  const declared = lineage.flatMap(({ explicit, derived }) => [...explicit, ...derived]);
  return declared
    .filter(({ kind, redeclares }) => kind === 'explicit' && !redeclares)
    .map((slot) => {
      const again = declared.filter(({ redeclares }) => redeclares === slot);
      return again.find(({ kind }) => kind === 'derived') ?? again.at(-1) ?? slot;
    });
}

class Generator {
  instances = [];
  kinds = new Map();

  constructor(schema, rules, seed) {
    this.schema = schema;
    this.pick = chooser(seed);
    const texts = textsReachedFrom(schema, rules);
    const literals = texts.flatMap((text) => text.match(/'[^'\n]*'/g) ?? []);
    this.texts = [...new Set(["''", "'a'", ...literals.filter((literal) => !NO_VALUE.test(literal))])];
    this.words = new Set(texts.flatMap(wordsIn));
    this.mentioned = [...this.words].flatMap((word) => schema.entities.get(word) ?? []).slice(0, MOST_MENTIONS);
  }

  /** The entities that an instance of `entity` can be, itself first. */
  kindsOf(entity) {
    if (!this.kinds.has(entity)) {
      const family = new Set([entity]);
      for (const member of family) member.subtypes.forEach((subtype) => family.add(subtype));
      this.kinds.set(
        entity,
        [...family].filter((member) => !isAbstract(this.schema, member)),
      );
    }
    return this.kinds.get(entity);
  }

  /** Mostly one that the rules name. */
  favoured(options, nameOf = ({ name }) => name) {
    const named = options.filter((option) => this.words.has(nameOf(option)));
    return this.pick(named.length > 0 && this.pick([true, true, false]) ? named : options);
  }

  create(entity, depth) {
    const kinds = this.kindsOf(entity);
    if (kinds.length === 0) return '$';
    const isPlain = depth >= DEEPEST || (this.pick([true, false]) && depth === 0);
    const kind = isPlain ? kinds[0] : this.favoured(kinds);
    const instance = { id: `#${this.instances.length + 1}`, kind };
    this.instances.push(instance);
    instance.values = slotsOf(kind).map((slot) => {
      if (slot.kind === 'derived') return '*';
      return slot.optional && (depth >= DEEPEST || this.pick([true, false])) ? '$' : this.value(slot.type, depth + 1);
    });
    return instance.id;
  }

  /** An instance that is still being made closes a cycle, so it is taken only when nothing else ends the descent. */
  reference(entity, depth) {
    const fitting = this.instances.filter(({ kind }) => isSubtype(kind, entity));
    const whole = fitting.filter(({ values }) => values);
    if (whole.length > 0 && (depth >= DEEPEST || this.pick([true, false])))
      return this.pick(this.pick([whole, whole.slice(-3)])).id;
    return fitting.length > 0 && depth > 2 * DEEPEST ? this.pick(fitting).id : this.create(entity, depth);
  }

  members({ kind, element, low, high, unique }, depth) {
    const least = low?.value ?? 0;
    const most = high?.value ?? Infinity;
    const count =
      kind === 'array' ? (high?.value ?? least) - least + 1 : Math.min(most, least + this.pick([0, 0, 1, 1, 2]));
    const members = [];
    for (let tries = 0; members.length < count && tries < 8 * count; tries++) {
      const member = this.value(element, tries < count ? depth : Math.min(depth, DEEPEST - 1));
      if (!((kind === 'set' || unique) && members.includes(member))) members.push(member);
    }
    return `(${members.join(',')})`;
  }

  value(type, depth) {
    const base = baseOf(type);
    if (isAggregate(base)) return this.members(base, depth);
    switch (base.kind) {
      case 'entity':
        return this.reference(base, depth);
      case 'select': {
        const member = this.favoured([...base.entities, ...base.types]);
        if (!member) return '$';
        return member.kind === 'entity'
          ? this.reference(member, depth)
          : `${member.name.toUpperCase()}(${this.value(member, depth)})`;
      }
      case 'enumeration':
        return base.items.length === 0 ? '$' : `.${this.favoured(base.items, String).toUpperCase()}.`;
      case 'boolean':
        return this.pick(['.T.', '.F.']);
      case 'logical':
        return this.pick(['.T.', '.F.', '.U.']);
      case 'integer':
        return String(this.pick(NUMBERS));
      case 'binary':
        return '"0FF"';
      case 'string':
        return base.fixed ? `'${String(this.instances.length).padStart(base.width, '0')}'` : this.pick(this.texts);
      default:
        return `${this.pick(NUMBERS)}.${this.pick(FRACTIONS)}`;
    }
  }
}

/** An exchange file with instances of what `rules` apply to. */
export function generatedFor(schema, rules, seed) {
  const generator = new Generator(schema, rules, seed);
  const subjects = new Set(rules.flatMap((rule) => subjectsOf(schema, rule)));
  for (let round = 0; round < PER_SUBJECT; round++) {
    for (const entity of subjects) generator.create(entity, 0);
    if (round >= PER_SUBJECT - PER_MENTION) for (const entity of generator.mentioned) generator.create(entity, 1);
  }
  const lines = [
    'ISO-10303-21;',
    'HEADER;',
    "FILE_DESCRIPTION((''),'2;1');",
    "FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');",
    `FILE_SCHEMA(('${schema.name.toUpperCase()}'));`,
    'ENDSEC;',
    'DATA;',
    ...generator.instances.map(({ id, kind, values }) => `${id}=${kind.name.toUpperCase()}(${values.join(',')});`),
    'ENDSEC;',
    'END-ISO-10303-21;',
  ];
  return { fileName: `${rules[0].name} and on, seed ${seed}`, bytes: Buffer.from(`${lines.join('\n')}\n`) };
}
