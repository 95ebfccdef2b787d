import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { SchemaCatalog } from '#express';
import { validate } from './validate.js';

const RULE = 'coordinated_assembly_and_shape.wr1';
const home = mkdtempSync(join(tmpdir(), 'stepgraph-validate-'));
const faulty = readFileSync(join(import.meta.dirname, '../../../examples/gearbox-faulty.stp'), 'latin1');

afterAll(() => rmSync(home, { recursive: true }));

/** The faulty gearbox, with one more instance for each instance of the given keywords. `$1` is that instance. */
function withUsers(users: Record<string, string>) {
  let id = 100_000;
  const added = Object.entries(users).flatMap(([keyword, record]) =>
    [...faulty.matchAll(new RegExp(`(#\\d+) *= *${keyword}\\(`, 'g'))].map(
      ([, target]) => `#${++id}=${record.replaceAll('$1', target)};`,
    ),
  );
  const text = faulty.replace(/ENDSEC;\s*END-ISO/, (end) => `${added.join('\n')}\n${end}`);
  return validate({ fileName: 'pmi.stp', bytes: Buffer.from(text, 'latin1') }, new SchemaCatalog({ home, paths: [] }), {
    rule: [RULE],
  });
}

it('still finds an untied occurrence among entities that the built-in schema lacks', async () => {
  const { findings, warnings } = await withUsers({
    PRODUCT_DEFINITION_SHAPE: "DATUM_FEATURE('A',$,$1,.T.)",
    PRODUCT_DEFINITION: "APPLIED_STATE_ASSIGNMENT('released',($1))",
    SHAPE_REPRESENTATION: "GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#100001,$1,#844)",
    ADVANCED_BREP_SHAPE_REPRESENTATION: "GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#100001,$1,#844)",
    NEXT_ASSEMBLY_USAGE_OCCURRENCE: "COMPONENT_PATH_SHAPE_ASPECT('','',#100001,.T.,($1),#100001)",
  });
  expect(findings.map(({ instance }) => instance)).toEqual(['1019']);
  expect(warnings[0].code).toBe('SCHEMA_NOT_INSTALLED');
});

it('leaves that occurrence undecided when an unknown entity could be its tie', async () => {
  const relationship = /(#\d+) *= *\(REPRESENTATION_RELATIONSHIP/g;
  const ties = [...faulty.matchAll(relationship)].map(([, target]) => target);
  const untied = ties.find((target) => !faulty.includes(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${target},`));
  const { findings, undecided } = await withUsers({ PRODUCT_DEFINITION_SHAPE: `SPECIAL_TIE(${untied},$1)` });
  expect([findings, undecided]).toEqual([[], { [RULE]: 1 }]);
});
