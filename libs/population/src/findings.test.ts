import { describe, expect, it } from 'vitest';
import { readExchangeFile } from '#part21';
import { fileText } from '../../part21/src/file.fixture.js';
import { type StructuralOptions, bind, bindingWarnings, structuralFindings } from './index.js';
import { SOUND_DATA, populationOf, schema } from './workshop.fixture.js';

/** The findings when `#20` is added to the sound data, without the name of the instance. */
function faultsOf(record: string, options?: StructuralOptions): string[] {
  const findings = structuralFindings(populationOf(`${SOUND_DATA}\n#20=${record};`), options);
  return findings.map(({ rule, kind, message }) => `${kind} ${rule}: ${message.replace(/^#20 [^:]*: /, '')}`);
}

function findingsOfText(text: string) {
  return structuralFindings(bind(readExchangeFile(Buffer.from(text)), schema));
}

describe('structural findings', () => {
  it('are none for sound data', () => {
    expect(structuralFindings(populationOf(SOUND_DATA))).toEqual([]);
  });

  it('give the instance and its line', () => {
    expect(structuralFindings(populationOf("#1=SAW('',$);\n#10=PART('p',(#98,#1,#99));"))).toEqual([
      {
        rule: 'part.made_with',
        kind: 'attribute',
        instance: '10',
        line: 9,
        message: '#10 part: made_with refers to #98 and #99, which the file does not define',
      },
      expect.objectContaining({ message: '#10 part: made_with has 3 members, but SET [0:2] takes at most 2' }),
    ]);
  });

  it.each([
    ["SAW('a')", 'saw.attribute_count: it has 1 parameter, but saw takes 2: name and sharp'],
    ['(CUT(1)JOB())', 'cut.attribute_count: the record cut has 1 parameter, but cut takes 0'],
    ['SAW($,$)', 'item.name: name is $, but it is not OPTIONAL'],
    ["DRILL('a',$)", 'drill.sharp: sharp is $, but it is not OPTIONAL'],
    ['SAW(*,$)', 'item.name: name is *, but it is not derived here'],
    ['BLANK($,())', 'blank.name: name is $, but blank derives it, so it must be *'],
    ['SAW(7,$)', 'item.name: name is 7, but label needs a string'],
    ["SAW(LABEL('a'),$)", "item.name: name is LABEL('a'), but label needs a string, without a keyword"],
    ["SAW('a',.U.)", 'tool.sharp: sharp is .U., but BOOLEAN needs .T. or .F.'],
    ["SAW('123456789',$)", 'item.name: name has 9 characters, but its type takes at most 8'],
    ['STAMP(\'a\',"0",1,.T.)', 'stamp.code: code has 1 character, but its type needs exactly 2'],
    ['STAMP(\'ab\',"31F",1,.T.)', 'stamp.mask: mask has 5 bits, but its type takes at most 4'],
    ['STAMP(\'ab\',"0",1.,.T.)', 'stamp.count: count is 1., but INTEGER needs an integer'],
    ["PART('a',#1)", 'part.made_with: made_with is #1 drill, but SET [0:2] OF tool needs a list in parentheses'],
    ["PART('a',(#1,#3))", 'part.made_with: made_with[2] is #3 part, which is no tool'],
    ["PART('a',($))", 'part.made_with: made_with[1] is $, but tool needs a reference'],
    ["PART('a',(#1,#1))", 'part.made_with: made_with has #1 drill as members 1 and 2, but a SET has each only once'],
    ["PLATE('a',(#2))", 'plate.drills: drills[1] is #2 saw, which is no drill'],
    ["PLATE('a',())", 'plate.drills: drills has 0 members, but SET [1:2] needs at least 1'],
    ['GRID(2,((1.),(2,2.)))', 'grid.rows: rows[2] has 2. as members 1 and 2, but its members must be UNIQUE'],
    ['RACK(($,$))', 'rack.places: places has 2 members, but ARRAY [0:2] needs exactly 3'],
    ['NOTE(FINISH(.SHINY.))', 'note.about: about is .SHINY., which finish does not have; it has .ROUGH. and .SMOOTH.'],
    ['NOTE(PAIR((1)))', 'note.about: about has 1 member, but LIST [2:2] needs exactly 2'],
    [
      'NOTE(#3)',
      'note.about: about is #3 part, which subject does not list; it has tool, label, distance, gap, pair and finish',
    ],
    [
      'NOTE(MASS(1.))',
      'note.about: about is MASS(1.), which subject does not list; it has tool, label, distance, gap, pair and finish',
    ],
    ['NOTE(1.5)', 'note.about: about is 1.5, but subject needs a reference or a typed value such as LABEL(…)'],
    ["DISTANCE_NOTE(LABEL('a'))", "distance_note.about: about is LABEL('a'), which is no distance"],
    ['!OWN(1,(#99))', '!own._2: parameter 2 refers to #99, which the file does not define'],
  ])('tell the attribute at fault in %s', (record, fault) => {
    expect(faultsOf(record)).toEqual([`attribute ${fault}`]);
  });

  it.each([
    ['LASER()', 'laser.unknown_entity: the schema workshop has no entity laser'],
    [
      "ITEM('a')",
      'item.abstract: item is abstract, so the instance must be of a subtype: part, tool, bought or priced',
    ],
    ["(ITEM('a')PART(())TOOL($))", 'item.subtypes: as subtypes of item, part and tool exclude each other'],
    ["PRICED('a')", 'item.subtypes: as subtypes of item, priced must be combined with bought'],
    ["(FILE()ITEM('a')SAW()TOOL($))", 'tool.subtypes: as subtypes of tool, saw and file exclude each other'],
    ['(CUT()JOB()WELD())', 'job_kinds.subtypes: as subtypes of job, cut and weld exclude each other'],
    ['RUSH()', 'job_kinds.total_over: every job must be cut or weld'],
    ['(CUT()RUSH())', 'job.missing_record: it has no record for job, a supertype of cut'],
    ['(CUT()CUT()JOB())', 'cut.repeated_record: the record cut is written more than once'],
    ['(JOB()CUT())', 'cut.record_order: its records are not in alphabetical order: cut follows job'],
    ['(CUT()JOB()NOTE(#1))', 'note.unrelated_record: job and note are not related, so no instance can be both'],
  ])('tell why %s can be no instance', (record, fault) => {
    expect(faultsOf(record)).toEqual([`instance ${fault}`]);
  });

  it('take an entity for abstract when a SUBTYPE_CONSTRAINT says so', () => {
    expect(faultsOf('JOB()')[0]).toMatch(/^instance job.abstract/);
  });

  it('ask for the value of a bound over SELF', () => {
    const evaluateBound: StructuralOptions['evaluateBound'] = (bound, entity, index) =>
      bound.text === 'size' && entity.name === 'grid' && index === 14 ? 1 : undefined;
    expect(faultsOf('GRID(1,((1.),(2.)))')).toEqual([]);
    expect(faultsOf('GRID(1,((1.),(2.)))', { evaluateBound })).toEqual([
      'attribute grid.rows: rows has 2 members, but LIST [1:size] needs exactly 1',
    ]);
  });

  it('leave alone what another file defines', () => {
    const text = fileText('#1=PART(@4,(#9));').replace(
      'DATA;',
      'REFERENCE;#9=<b.stp#saw>;@4=<b.stp#name>;ENDSEC;DATA;',
    );
    expect(findingsOfText(text)).toEqual([]);
  });
});

describe('a partial schema', () => {
  const partial = { partial: true };

  it.each(["LASER();#21=PART('a',(#20))", "(ITEM('a')LASER())", 'NOTE(MASS(1.))', 'SAW(*,$)'])(
    'does not judge %s',
    (record) => {
      expect(faultsOf(record, partial)).toEqual([]);
    },
  );

  it.each(['LASER(#99)', '(ITEM($)LASER())', 'NOTE(*)', 'NOTE(#3)'])('still judges %s', (record) => {
    expect(faultsOf(record, partial)).toHaveLength(1);
  });

  it('gives one warning for all that it lacks', () => {
    const population = populationOf("#1=LATHE();#2=LASER();#3=LASER();#4=SAW('',$);");
    expect(bindingWarnings(population)).toEqual([]);
    expect(bindingWarnings(population, partial)).toEqual([
      {
        code: 'UNKNOWN_ENTITIES',
        message: expect.stringContaining('workshop lacks laser and lathe, so 3 of 4 instances'),
      },
    ]);
  });
});

describe('the header', () => {
  const schemaLine = "FILE_SCHEMA(('TEST'));\n";

  it.each([
    [
      "FILE_NAME('',''",
      "FILE_NAME('',$",
      'file_name.time_stamp',
      4,
      'FILE_NAME: time_stamp is $, but it is not OPTIONAL',
    ],
    [
      "(('TEST'))",
      '((4))',
      'file_schema.schema_identifiers',
      5,
      'FILE_SCHEMA: schema_identifiers[1] is 4, but STRING needs a string',
    ],
    [schemaLine, '', 'file_schema.missing_record', undefined, 'the header has no FILE_SCHEMA'],
    [schemaLine, schemaLine + schemaLine, 'file_schema.repeated_record', 6, 'the header has more than one FILE_SCHEMA'],
    [schemaLine, `!OWN();\n${schemaLine}`, 'file_schema.record_order', 6, 'FILE_SCHEMA must be entity 3 of the header'],
  ])('has a finding when %j becomes %j', (sound, faulty, rule, line, message) => {
    expect(findingsOfText(fileText('').replace(sound, faulty))).toEqual([
      { rule, kind: 'header', instance: null, line, message },
    ]);
  });

  it('may have the entities of later editions and user-defined ones', () => {
    const more =
      "SECTION_LANGUAGE($,'ger');FILE_POPULATION('TEST','SECTION_BOUNDARY',$);SCHEMA_POPULATION((('b.stp',$,$)));!OWN(1);";
    expect(findingsOfText(fileText('').replace(schemaLine, schemaLine + more))).toEqual([]);
  });
});
