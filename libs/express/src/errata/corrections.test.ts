import { describe, expect, it } from 'vitest';
import { loadSchema, SchemaCatalog, extendSchema } from '../index.js';
import { linkedOf } from '../load.js';
import { parseSchemas } from '../parser/declarations.js';
import { Source } from '../parser/source.js';
import { correct, fingerprint } from './corrections.js';
import { errata } from './errata.js';

const FAULTY = "FUNCTION f (x : GENERIC) : LOGICAL; RETURN ('ONE.E' IN TYPEOF(x)); END_FUNCTION;";
const printOf = (text: string): string => fingerprint(new Source(text), { start: 0, end: text.length });

describe('a correction', () => {
  const known = [
    { name: 'f', fingerprints: [printOf(FAULTY)], correct: (text: string) => text.replace(/\bIN\b/i, '<>') },
  ];
  const corrected = (declaration: string): string[] => {
    const text = `SCHEMA s; ${declaration} END_SCHEMA;`;
    const { declarations, scopeOf } = correct(
      linkedOf(loadSchema(text)).scope,
      parseSchemas(new Source(text))[0].declarations,
      known,
    );
    return declarations.map((item) => ('span' in item ? scopeOf(item).source.slice(item.span) : ''));
  };

  it('applies to the faulty text in any layout, and under any schema name', () => {
    const relaid = "function F(x:generic):logical; (* why *)\n return('TWO.' + 'E' in typeof(x)); end_function;";
    expect(corrected(FAULTY)).toEqual([FAULTY.replace(' IN ', ' <> ')]);
    expect(corrected(relaid)).toEqual([relaid.replace(' in ', ' <> ')]);
  });

  it.each([FAULTY.replace('ONE.E', 'ONE.F'), FAULTY.replace('RETURN (', 'RETURN (NOT ')])(
    'leaves alone %s',
    (other) => {
      expect(corrected(other)).toEqual([other]);
    },
  );

  it('of assembly_shape_is_defined is sound EXPRESS over the product structure entities', () => {
    const core = new SchemaCatalog({ paths: [] }).resolve('core');
    const texts = errata
      .filter(({ name }) => name === 'assembly_shape_is_defined')
      .map((erratum) => erratum.correct(''));
    const rule = 'RULE r FOR (product); WHERE TRUE; END_RULE;';
    expect(texts.map((text) => extendSchema(core, text + rule, 'erratum').length)).toEqual([1, 1]);
  });
});
