import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { loadSchema, SchemaCatalog, typeAll } from '../index.js';
import { refusalOf } from '../schemas.fixture.js';

let root: string;
beforeEach(() => void (root = mkdtempSync(join(tmpdir(), 'stepgraph schémas '))));
afterEach(() => rmSync(root, { recursive: true }));

const schemaText = (name: string, ...entities: string[]): string =>
  `SCHEMA ${name};\n${entities.map((entity) => `ENTITY ${entity}; END_ENTITY;\n`).join('')}END_SCHEMA;\n`;

function write(path: string, content: string | Buffer): string {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content);
  return join(root, path);
}

function open(mirror?: string): SchemaCatalog {
  mkdirSync(join(root, 'path'), { recursive: true });
  return new SchemaCatalog({ home: join(root, 'home'), paths: [join(root, 'path')], mirror });
}

const installed = (): string[] =>
  open()
    .list()
    .filter(({ origin }) => origin === 'added')
    .map(({ name }) => name);

describe('the built-in schemas', () => {
  it.each(['core', 'ap233', 'placement'])('%s has no fault', (name) => {
    const schema = open().resolve(name);
    expect([schema.name, schema.builtIn, typeAll(schema)]).toEqual([name, true, []]);
  });

  it.each([
    ['AUTOMOTIVE_DESIGN', 'core'],
    ['SOMETHING_ELSE', 'core'],
    ['AP233_SYSTEMS_ENGINEERING_ARM_LF', 'ap233'],
    ['AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF', 'ap233'],
    ['AP210_ELECTRONIC_ASSEMBLY_INTERCONNECT_AND_PACKAGING_DESIGN_ARM_LF', 'placement'],
    ['AP210_ELECTRONIC_ASSEMBLY_INTERCONNECT_AND_PACKAGING_DESIGN_MIM_LF', 'core'],
  ])('stand in for %s: %s', (spelling, name) => {
    const { schema, warnings } = open().match([spelling], []);
    expect([schema.name, warnings]).toEqual([name, []]);
  });

  it('say once how to get the full schema when they lack an entity', () => {
    expect(open().match(['AP214IS'], ['PRODUCT', 'NEW_A', 'NEW_B', '!MINE']).warnings).toEqual([
      {
        code: 'SCHEMA_NOT_INSTALLED',
        message:
          'ap214is is not installed, and the built-in core lacks 2 of the entities used (new_a, new_b). Their instances ' +
          "are stored by position and not checked. Get the full schema with 'stepgraph schema install ap214'",
      },
    ]);
  });

  it('name a broken file or a missing folder that may be why they were needed', () => {
    write('path/broken.exp', 'SHEMA x;');
    const env = {
      STEPGRAPH_HOME: root,
      STEPGRAPH_SCHEMA_PATH: [join(root, 'path'), join(root, 'typo')].join(delimiter),
    };
    expect(new SchemaCatalog({}, env).match(['X'], []).warnings.map(({ message }) => message)).toEqual([
      `STEPGRAPH_SCHEMA_PATH names ${join(root, 'typo')}, which does not exist`,
      `${join(root, 'path', 'broken.exp')}:1:1: expected SCHEMA but found 'SHEMA'`,
    ]);
  });
});

describe('matching FILE_SCHEMA', () => {
  const E2 = 'ap203_configuration_controlled_3d_design_of_mechanical_parts_and_assemblies_mim_lf';
  const AP242 = 'ap242_managed_model_based_3d_engineering_mim_lf';

  it.each([
    ['AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }', 'automotive_design'],
    ['automotive_design{1 0 10303 214 3 1 1}', 'automotive_design'],
    ['AUTOMOTIVE_DESIGN_CC2 { 1 2 10303 214 -1 1 5 4 }', 'automotive_design'],
    ['AP214IS', 'automotive_design'],
    ['MY_EXPORT { iso standard 10303 part(214) version(1) }', 'automotive_design'],
    [' CONFIG_CONTROL_DESIGN ', 'config_control_design'],
    ['CONFIGURATION_CONTROL_3D_DESIGN_ED2_MIM_LF { 1 0 10303 403 1 1 4}', E2],
    ['AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF. {1 0 10303 442 1 1 4 }', AP242],
    ['IFC4', 'ifc4'],
    ['IFC4X3', 'ifc4x3_add2'],
    ['IFC4X1', 'core'],
  ])('reads %s as %s', (spelling, name) => {
    for (const known of ['automotive_design', 'config_control_design', E2, AP242, 'ifc4', 'ifc4x3_add2']) {
      write(`path/deep/${known}.EXP`, schemaText(known));
    }
    expect(open().match([spelling], []).schema.name).toBe(name);
  });

  it("takes AP203's second edition for a first-edition file only when it names a module and needs it", () => {
    write('path/1.exp', schemaText('config_control_design', 'product'));
    const both = ['CONFIG_CONTROL_DESIGN', 'SHAPE_APPEARANCE_LAYER_MIM'];
    expect(open().match(both, ['COLOUR']).warnings[0].message).toContain('stepgraph schema install ap203e2');
    write('path/2.exp', schemaText(E2, 'product', 'colour'));
    expect(open().match(both, ['PRODUCT', 'COLOUR']).schema.name).toBe(E2);
    expect(open().match(both, ['PRODUCT']).schema.name).toBe('config_control_design');
    expect(open().match([both[0]], ['COLOUR']).schema.name).toBe('config_control_design');
  });

  it('prefers the edition that knows most entities, then the larger, and says which', () => {
    write('path/old.exp', schemaText('s', 'a', 'gone'));
    write('path/new.exp', schemaText('s', 'a', 'b', 'c'));
    expect(open().match(['S'], ['A']).schema.entities.size).toBe(3);
    const { schema, warnings } = open().match(['S'], ['A', 'GONE']);
    expect(schema.entities.has('gone')).toBe(true);
    expect(warnings[0].message).toBe(
      's is read with old.exp rather than new.exp. It knows 2 of the 2 entities used; --schema chooses another',
    );
    expect(open().resolve('old')).toBe(schema);
  });

  it('sees a file change, and survives a damaged index', () => {
    const catalog = open();
    write('path/s.exp', schemaText('s', 'a'));
    expect(catalog.resolve('s').entities.size).toBe(1);
    write('path/s.exp', schemaText('s', 'a', 'b'));
    expect(catalog.resolve('s').entities.size).toBe(2);
    write('path/s.exp', schemaText('renamed'));
    expect(open().match(['RENAMED'], []).schema.name).toBe('renamed');
    write('home/cache/schemas.json', '{"format":1,"files":[["');
    expect(open().match(['RENAMED'], []).schema.name).toBe('renamed');
  });
});

describe('resolving a name or a path', () => {
  it('gathers what a short form interfaces, in texts that load again alone', () => {
    write('path/several.exp', schemaText('far', 'f') + schemaText('apart', 'x'));
    write('own/near.exp', Buffer.from(`\ufeff${schemaText('near', 'n')}`, 'utf16le'));
    const schema = open().resolve(
      write('own/top.exp', 'SCHEMA top; USE FROM near; USE FROM far; USE FROM core (product); END_SCHEMA;'),
    );
    expect(['n', 'f', 'product', 'x'].map((name) => schema.entities.has(name))).toEqual([true, true, true, false]);
    expect(loadSchema(schema.texts)).toBe(schema);
    expect([...open().resolve('apart').entities.keys()]).toEqual(['x']);
  });

  it.each([
    ['ap214', "no schema 'ap214' is installed. Get the full schema with 'stepgraph schema install ap214'"],
    ['cor', "no schema 'cor' is installed. Did you mean 'core'?"],
  ])('explains why not %s', (name, message) => expect(refusalOf(() => open().resolve(name)).message).toBe(message));

  it('opens no path for a name', () => {
    const path = write('own/s.exp', schemaText('s'));
    expect(refusalOf(() => open().named(path)).code).toBe('SCHEMA_NOT_FOUND');
  });
});

describe('adding', () => {
  it('copies files and folders, keeps apart two files of one name, and reports faults', () => {
    write('from/a/arm.exp', schemaText('a_arm', 'a'));
    write('from/b/arm.exp', 'SCHEMA b_arm; USE FROM a_arm;\nENTITY b SUBTYPE OF (a); WHERE x; END_ENTITY; END_SCHEMA;');
    const added = open().add([join(root, 'from')]);
    rmSync(join(root, 'from'), { recursive: true });
    expect(
      added.map(({ file, entities, warnings }) => [basename(file), entities, warnings.map(({ line }) => line)]),
    ).toEqual([
      ['arm.exp', 1, []],
      ['arm-b_arm.exp', 2, [2]],
    ]);
    expect(open().resolve('b_arm').entities.size).toBe(2);
  });

  it.each([
    ['SCHEMA bad; ENTITY; END_SCHEMA;', 'EXPRESS_SYNTAX'],
    [schemaText('core'), 'SCHEMA_NAME_TAKEN'],
  ])('adds nothing when one file is %s', (text, code) => {
    expect(refusalOf(() => open().add([write('good.exp', schemaText('good')), write('bad.exp', text)])).code).toBe(
      code,
    );
    expect(installed()).toEqual([]);
  });
});

describe('installing', () => {
  const text = schemaText('automotive_design', 'product');
  const sha256 = createHash('sha256').update(text).digest('hex');
  const from = (location: string) => [
    { name: 'ap214', title: '', licence: 'MIT', location, sha256, bytes: text.length },
  ];
  const bodies: Record<string, string> = {
    '/good': text,
    '/changed': text.replace('product', 'produkt'),
    '/long': text.repeat(9999),
  };
  const server = createServer(({ url }, response) => response.writeHead(bodies[url!] ? 200 : 404).end(bodies[url!]));
  const mirror = (): string => `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  beforeAll(() => new Promise<void>((listening) => void server.listen(0, '127.0.0.1', listening)));
  afterAll(() => void server.close());

  it('stores what has the right checksum, once', async () => {
    await open(mirror()).install('ap214', from('good'));
    expect(await open(mirror()).install('AUTOMOTIVE_DESIGN', from('good'))).toMatchObject({
      name: 'automotive_design',
      entities: 1,
    });
    expect(readdirSync(join(root, 'home', 'schemas'))).toEqual(['ap214.exp']);
    expect(open().match(['AP214IS'], []).schema.builtIn).toBe(false);
  });

  it.each([
    ['changed', 'SCHEMA_CHECKSUM_MISMATCH'],
    ['long', 'SCHEMA_CHECKSUM_MISMATCH'],
    ['absent', 'SCHEMA_DOWNLOAD_FAILED'],
  ])('stores nothing of a file that is %s', async (location, code) => {
    await expect(open(mirror()).install('ap214', from(location))).rejects.toMatchObject({ code, blame: 'environment' });
    expect(installed()).toEqual([]);
  });

  it('lists the choices for an unknown name', async () => {
    await expect(open(mirror()).install('ap999')).rejects.toThrow(/Choose from ap203, .*ap214/);
  });
});
