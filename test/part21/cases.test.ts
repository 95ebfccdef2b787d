import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { SchemaCatalog } from '#express';
import { readExchangeFile } from '#part21';
import { bind, structuralFindings } from '#population';

const folder = new URL('../cases/part21/', import.meta.url);
const core = new SchemaCatalog().resolve('core');
const rows = readFileSync(new URL('expected.tsv', folder), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((row) => row.split('\t'))
  .map(([file, outcome, name, line]) => ({ file, outcome, name, line: Number(line) }));

const read = (fileName: string) => readExchangeFile(readFileSync(new URL(fileName, folder)), { fileName });

function outcomeOf(fileName: string) {
  const population = bind(read(fileName), core);
  const [product] = population.extent(core.entities.get('product')!);
  const slot = population.typeOf(product).slots.find(({ key }) => key === 'name')!;
  return { name: population.tape.string(population.tokenOf(product, slot)), findings: structuralFindings(population) };
}

describe('the Part 21 cases', () => {
  it.each(rows.filter(({ outcome }) => outcome === 'imported'))('$file has no finding', ({ file, name }) => {
    expect(outcomeOf(file)).toEqual({ name, findings: [] });
  });

  // The row without a line is a cycle, which a rule finds.
  it.each(rows.filter(({ outcome, line }) => outcome === 'finding' && line))(
    '$file has one',
    ({ file, name, line }) => {
      expect(outcomeOf(file)).toMatchObject({ name, findings: [{ instance: '10', line }] });
    },
  );

  it.each(rows.filter(({ outcome }) => outcome === 'refused'))('$file is refused', ({ file, line }) => {
    expect(() => read(file)).toThrow(expect.objectContaining({ blame: 'input', line }));
  });
});
