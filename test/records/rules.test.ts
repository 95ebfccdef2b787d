import { afterAll, beforeAll, expect, it } from 'vitest';
import { check, listRules, validate } from '#checking';
import { baseOf, loadSchema } from '#express';
import type { Repository } from '#repository';
import { importText, openTestRepository } from '../support/repository.js';
import { BOARD, SERVICE_RECORDS } from './served.js';

let repository: Repository;

beforeAll(async () => {
  repository = await openTestRepository();
});
afterAll(() => repository.close());

/** The findings of Cypher, which must have run every rule and agree with the evaluator. */
async function findingsOf(text: string): Promise<string[]> {
  const { report } = await check(repository, await importText(repository, text), {});
  const inMemory = await validate({ fileName: 'file.stp', bytes: Buffer.from(text) }, repository.catalog, {});
  const [stored, read] = [report, inMemory].map(({ findings }) =>
    findings.map(({ rule, instance }) => `${rule} #${instance}`),
  );
  expect(report.rules).toMatchObject({ memory: 0, errors: 0 });
  expect(stored).toEqual(read);
  return stored;
}

const withInstances = (text: string, instances: string): string =>
  text.replace('ENDSEC;\nEND', `${instances}\nENDSEC;\nEND`);

it.each(['ap233', 'placement'])('compiles every rule of %s to Cypher', async (name) => {
  const rules = await listRules(repository.catalog.resolve(name));
  expect(rules.length).toBeGreaterThan(5);
  expect(rules.filter(({ engine }) => engine !== 'cypher')).toEqual([]);
});

it('finds WR1 on #46 of the service records, and nothing else', async () => {
  expect(await findingsOf(SERVICE_RECORDS)).toEqual(['constrained_general_parameter_relationship.wr1 #46']);
});

it("takes an instance's types as classes, and wants a unit for a probability's value", async () => {
  const text = withInstances(
    SERVICE_RECORDS.replace('(#30,#31,#33,#34)', '(#30,#31,#33)'),
    `#60=CLASS('AP233.GENERAL_MODEL_PARAMETER','any',$);
     #61=CONSTRAINED_GENERAL_PARAMETER_RELATIONSHIP('feeds',$,#40,#42,#60);
     #62=CONSTRAINED_GENERAL_PARAMETER_RELATIONSHIP('feeds',$,#42,#40,#43);`,
  );
  expect(await findingsOf(text)).toEqual([
    'constrained_general_parameter_relationship.wr1 #46',
    'constrained_general_parameter_relationship.wr1 #62',
    'numerical_item_with_global_unit.wr1 #34',
  ]);
});

it('lets only a subtype of representation go without a name', async () => {
  const nameless = SERVICE_RECORDS.replace("($,'reading',", '($,$,').replace("($,'pump seizure',", '($,$,');
  expect(await findingsOf(withInstances(nameless, '#60=REPRESENTATION($,$,$,#6,(#13));'))).toEqual([
    'constrained_general_parameter_relationship.wr1 #46',
    'representation.wr1 #60',
  ]);
});

it('finds nothing in a board that has all ten placement entities', async () => {
  const shaped = `#200=(CONSTRUCTIVE_GEOMETRY()GEOMETRIC_MODEL($,$)NON_FEATURE_SHAPE_MODEL(#60,$)REPRESENTATION($,'outline',$,#5,(#63)));`;
  expect(await findingsOf(withInstances(BOARD, shaped))).toEqual([]);
});

const VIEW = "'X',$,$,#1,(),#91";
const CATEGORY = 'ASSEMBLY_PRODUCT_DESIGN_OBJECT_CATEGORY';
const group = (id: number, name = '$'): string =>
  `#${id}=PLACEMENT_GROUP_REQUIREMENT_DEFINITION('X',${name},$,#1,(),#91,'group');`;
const member = (id: number): string => `#${id + 1}=COMPONENT_GROUP_ASSIGNMENT(#${id},#33);`;
const derived = (id: number, type = 'derived_from'): string =>
  `#${id + 2}=REQUIREMENT_VIEW_DEFINITION_RELATIONSHIP($,'${type}',$,#${id},#72);`;
const model = (id: number, element: number): string =>
  `#${id}=NON_FEATURE_SHAPE_MODEL($,'shape',$,#5,(#63),$,$,#${element},$);`;

/** Each breaks one demand, at the instance that the finding names. */
const FAULTS: [finding: RegExp, instances: string][] = [
  [
    /^component_placement_restriction_assignment.wr1 #200$/,
    '#200=COMPONENT_PLACEMENT_RESTRICTION_ASSIGNMENT($,$,$,$,#122,.F.,$);',
  ],
  [/^item_restricted_requirement.wr1 #210$/, `#210=ITEM_RESTRICTED_REQUIREMENT(${VIEW},$,$,$,#210);`],
  [/^mounting_restriction_area.wr1 #220$/, `#220=MOUNTING_RESTRICTION_AREA($,'a',$,#13,#19);${model(221, 220)}`],
  [/^mounting_restriction_volume.volume #230$/, "#230=MOUNTING_RESTRICTION_VOLUME($,'none',$,#13,#19);"],
  [
    /^mounting_restriction_volume.volume #240$/,
    `#240=MOUNTING_RESTRICTION_VOLUME($,'two',$,#13,#19);${model(241, 240)}${model(242, 240)}`,
  ],
  [/^placement_group_requirement_definition.wr1 #250$/, group(250) + member(250) + derived(250, 'refines')],
  [/^placement_group_requirement_definition.wr2 #260$/, group(260, "'named'") + member(260) + derived(260)],
  [/^placement_group_requirement_definition.composition #270$/, group(270) + derived(270)],
  [/assigned_component.* #280$/, '#280=COMPONENT_GROUP_ASSIGNMENT(#73,#30);'],
  [/area.* #290$/, '#290=PLACEMENT_GROUP_AREA_ASSIGNMENT(#73,#62);'],
  [/volume.* #300$/, '#300=PLACEMENT_GROUP_VOLUME_ASSIGNMENT(#73,#60);'],
  [/basis.* #310$/, `#310=ITEM_RESTRICTED_REQUIREMENT(${VIEW},$,$,$,#72);`],
  [/of_spacing_type.* #320$/, `#320=ASSEMBLY_GROUP_SPACING_REQUIREMENT(${VIEW},$,$,#98,#83,.DIAGONAL.,#73);`],
  [/required_characteristic.* #330$/, `#330=ASSEMBLY_GROUP_SPACING_REQUIREMENT(${VIEW},$,$,$,#83,.CENTROID.,#73);`],
  [
    /dependent_design_object_category.* #340$/,
    `#340=ASSEMBLY_SPACING_REQUIREMENT(${VIEW},$,$,#98,${CATEGORY}(.VIA_CATEGORY.),${CATEGORY}(.BOLT_CATEGORY.),.CENTROID.);`,
  ],
  [/containing_shape.* #350$/, "#350=MOUNTING_RESTRICTION_AREA($,'on a part',$,#32,#19);"],
  [
    /^acpr_predefined_requirement_view_definition_subtypes.* #360$/,
    `#360=(ASSEMBLY_GROUP_SPACING_REQUIREMENT(#83,.CENTROID.,#73)ITEM_RESTRICTED_REQUIREMENT(#35)
       PREDEFINED_REQUIREMENT_VIEW_DEFINITION($,$,#98)PRODUCT_VIEW_DEFINITION(${VIEW})REQUIREMENT_VIEW_DEFINITION());`,
  ],
];

it('finds each fault against the placement requirements, and nothing more', async () => {
  const findings = await findingsOf(withInstances(BOARD, FAULTS.map(([, instances]) => instances).join('\n')));
  const byInstance = findings.toSorted((a, b) => a.slice(-3).localeCompare(b.slice(-3)));
  expect(byInstance).toEqual(FAULTS.map(([finding]) => expect.stringMatching(finding)));
});

it('lets a schema extend the enumerations', () => {
  const extension = `SCHEMA more; USE FROM placement;
    TYPE more_spacing = ENUMERATION BASED_ON assembly_spacing_type WITH (diagonal); END_TYPE;
    TYPE more_categories = ENUMERATION BASED_ON assembly_product_design_object_category WITH (bolt_category); END_TYPE;
  END_SCHEMA;`;
  const { types } = loadSchema([extension, ...repository.catalog.resolve('placement').texts]);
  expect(baseOf(types.get('assembly_spacing_type')!)).toMatchObject({
    items: expect.arrayContaining(['centroid', 'diagonal']),
  });
  expect(baseOf(types.get('assembly_product_design_object_category')!)).toMatchObject({
    items: expect.arrayContaining(['via_category', 'bolt_category']),
  });
});
