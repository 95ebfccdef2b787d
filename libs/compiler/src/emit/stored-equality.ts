/** `=` between two stored instances of any entities, by walking both side by side. */
import { type Schema, baseOf, isAggregate } from '#express';
import * as c from '../cypher/index.js';
import type { Code } from '../cypher/index.js';
import { closureOf } from './loops.js';
import type { Scope } from './scope.js';

const unorderedKeys = new WeakMap<Schema, string[]>();

/** The attributes that are sets or bags of plain values, which can be equal in another order. */
function unorderedKeysOf(schema: Schema): string[] {
  let keys = unorderedKeys.get(schema);
  if (!keys) {
    const slots = [...schema.entities.values()].flatMap(({ explicit }) => explicit);
    const unordered = slots.filter(({ type }) => {
      const base = baseOf(type);
      if (!isAggregate(base) || (base.kind !== 'set' && base.kind !== 'bag')) return false;
      const member = baseOf(base.element);
      return member.kind === 'select' ? member.types.length > 0 : member.kind !== 'entity';
    });
    unorderedKeys.set(schema, (keys = [...new Set(unordered.map(({ name }) => name))].sort()));
  }
  return keys;
}

/** The properties that hold values, and not an instance's place, a value's tag or its spelling. */
const VALUE_KEY = '(?!_(id|line|type|search)$|_(raw|typeof|types|starts)_).*';

/** Both must be names. Aggregates of different instances are left to the evaluator, which knows their kind. */
export function storedInstancesEqual(left: Code, right: Code, { context }: Scope): Code {
  const pair: c.Name = { hint: 'pair' };
  const sides = (body: (a: Code, b: Code) => Code): Code =>
    c.share(c.present(c.memberAt(c.reference(pair), c.literal(0))), 'a', (a) =>
      c.share(c.present(c.memberAt(c.reference(pair), c.literal(1))), 'b', (b) => body(a, b)),
    );
  /** The references that both have in the same place, where they lead to different instances. */
  const diverging = (inAggregate: boolean): Code =>
    sides((a, b) => {
      const [x, y, r, s]: c.Name[] = ['x', 'y', 'r', 's'].map((hint) => ({ hint }));
      const [here, there] = [r, s].map((link) => c.property(c.reference(link), 'position'));
      const rows: c.Clause[] = [
        { kind: 'step', from: a, direction: 'out', types: [], relationship: r, name: x },
        c.where(inAggregate ? c.isPresent(here) : c.isNull(here)),
        { kind: 'step', from: b, direction: 'out', types: [], relationship: s, name: y },
        c.where(
          c.and(
            c.operator('=', c.call('type', c.reference(r)), c.call('type', c.reference(s))),
            inAggregate ? c.operator('=', here, there) : c.TRUE,
            c.operator('<>', c.reference(x), c.reference(y)),
          ),
        ),
      ];
      return c.select(rows, c.list([c.reference(x), c.reference(y)]));
    });
  const unordered = c.list(unorderedKeysOf(context.schema).map(c.literal));
  const valuesDiffer = (inOrder: boolean): Code =>
    sides((a, b) =>
      c.some(c.concat([c.call('keys', a), c.call('keys', b)]), 'key', (key) => {
        const same = c.operator(
          '=',
          { kind: 'index', target: a, index: key },
          { kind: 'index', target: b, index: key },
        );
        const counts = inOrder
          ? c.and(c.operator('=~', key, c.literal(VALUE_KEY)), c.not(c.contains(unordered, key)))
          : c.contains(unordered, key);
        return c.and(counts, c.not(c.isTrue(same)));
      }),
    );
  const kindsDiffer = sides((a, b) => {
    const [labelsA, labelsB] = [a, b].map((node) => c.call('labels', node));
    const [linksA, linksB] = [a, b].map((from) => {
      const [name, link]: c.Name[] = [{ hint: 'target' }, { hint: 'link' }];
      const type = c.call('type', c.reference(link));
      return c.select(
        [
          { kind: 'step', from, direction: 'out', types: [], relationship: link, name },
          { kind: 'order', key: type },
        ],
        type,
      );
    });
    const lacksLabel = c.some(labelsA, 'label', (label) => c.not(c.contains(labelsB, label)));
    return c.or(c.operator('<>', c.size(labelsA), c.size(labelsB)), lacksLabel, c.operator('<>', linksA, linksB));
  });

  const start = c.list([left, right]);
  const outcome = c.share(c.concat([c.list([start]), closureOf(start, pair, diverging(false))]), 'pairs', (pairs) => {
    const somePair = (test: Code): Code => c.any([c.each(pair, pairs), c.where(test)]);
    return c.cases(
      [
        { when: somePair(c.or(valuesDiffer(true), kindsDiffer)), then: c.FALSE },
        {
          when: somePair(c.or(valuesDiffer(false), c.hasMembers(diverging(true)))),
          then: c.abandon('it compares, by value, instances that differ only inside aggregates'),
        },
      ],
      c.TRUE,
    );
  });
  return c.when(c.operator('=', left, right), c.TRUE, outcome);
}
