import { afterAll, expect, test } from 'vitest';
import { printInstance, readExchangeFile, type InstanceRecord } from '#part21';
import type { Revision } from '#repository';
import { fileOf, LAYOUT_SCHEMA, randomInstances } from '../../libs/graph/src/layout/layout.fixture.js';
import { exportBytes, importText, openTestRepository, uniqueName } from '../support/repository.js';
import { coreFile, exportedInstances, instancesIn, pointFile, save } from './files.js';

const repository = await openTestRepository();
afterAll(() => repository.close());

const create = { create: 'core' };

function recordsOf(data: string): InstanceRecord[] {
  return [...readExchangeFile(Buffer.from(coreFile(data))).instances()];
}

function point(id: number): InstanceRecord[] {
  return recordsOf(`#${id}=CARTESIAN_POINT('',(0.,0.));`);
}

/** Labels, properties and relationships, without what tells one revision from another. */
async function graphOf(revision: Revision) {
  const rows = await repository.query(
    revision,
    `MATCH (n:Instance {_population: $population}) WHERE n._id >= 0
     RETURN n {.*, _population: null, _line: null} AS properties,
            COLLECT { UNWIND labels(n) AS label RETURN label ORDER BY label } AS labels,
            COLLECT { MATCH (n)-[r]->(m) RETURN [type(r), r.attribute, r.position, m._id] AS link ORDER BY link } AS links
     ORDER BY n._id`,
  );
  const census = (await repository.types(revision)).map(({ name, entities, count }) => ({ name, entities, count }));
  return { rows, census, counts: [revision.instances, revision.nodes, revision.references] };
}

test('adding, replacing and removing leave the graph that an import of the result gives', async () => {
  const schema = save('layouts.exp', LAYOUT_SCHEMA);
  const writable = (instance: InstanceRecord) =>
    !instance.complex &&
    instance.records[0].parameters.length === 1 &&
    !/#4\b|UNKNOWN\(|!OWN/.test(printInstance(instance));
  const [things, first] = [randomInstances(1, 0), randomInstances(1, 150).filter(writable)];
  const replacements = randomInstances(2, 150).filter(
    (other) => writable(other) && first.some(({ id }) => id === other.id),
  );
  const removed = first.slice(0, 20).map(({ id }) => id);
  const name = uniqueName();
  await repository.edit(name, { create: schema }, (editor) => editor.add([...things, ...first]));
  await repository.edit(name, {}, async (editor) => {
    await editor.replace([...replacements, ...things]);
    await editor.remove(removed);
  });

  const result = new Map(
    [...things, ...first, ...replacements].map((instance) => [instance.id, printInstance(instance)]),
  );
  removed.forEach((id) => result.delete(id));
  const edited = await repository.resolve(name);
  expect(edited.edits).toBe(2);
  expect(await exportedInstances(repository, edited)).toEqual([...result.values()]);
  const imported = await importText(repository, fileOf([...result.values()].join('\n')), { schema });
  expect(await graphOf(edited)).toEqual(await graphOf(imported));
});

test('a throw undoes the edit, and the population that it created', async () => {
  const name = uniqueName();
  const failing = repository.edit(name, create, async (editor) => {
    await editor.add(point(1));
    throw new Error('no');
  });
  await expect(failing).rejects.toThrow('no');
  expect(await repository.graph.read('MATCH (p:Population {name: $name}) RETURN p', { name })).toEqual([]);
  await expect(repository.edit(name, {}, async () => 0)).rejects.toMatchObject({ code: 'POPULATION_NOT_FOUND' });
});

test('concurrent writers lose nothing, and a reader sees whole edits', async () => {
  const name = uniqueName();
  const write = () =>
    repository.edit(name, create, (editor) => editor.add([...point(editor.nextId()), ...point(editor.nextId())]));
  await Promise.all([write(), write()]);
  const revision = await repository.resolve(name);
  const [seen] = await Promise.all([repository.loadPopulation(revision), ...Array.from({ length: 8 }, write)]);
  expect(seen.size % 2).toBe(0);
  expect(await repository.revisions(name)).toMatchObject([{ instances: 20, edits: 10 }]);
  expect(await repository.types(revision)).toMatchObject([{ name: 'cartesian_point', count: 20 }]);
});

test('an edit that would break the graph is refused', async () => {
  const { name } = await importText(repository, coreFile("#1=CARTESIAN_POINT('',(0.,0.));#2=VERTEX_POINT('',#1);"));
  const refusals = await Promise.allSettled([
    repository.edit(name, {}, (editor) => editor.remove([1])),
    repository.edit(name, {}, (editor) => editor.add(point(1))),
    repository.edit(name, {}, (editor) => editor.replace(point(3))),
    repository.edit(name, {}, (editor) => editor.add(recordsOf("#3=VERTEX_POINT('',#9);"))),
    repository.edit(name, {}, (editor) => editor.add(recordsOf("#3=VERTEX_POINT('',#1,2);"))),
    repository.edit(name, {}, (editor) => editor.add(recordsOf('#3=NOVELTY();'))),
  ]);
  expect(refusals.map((refusal) => refusal.status === 'rejected' && refusal.reason.message)).toEqual([
    "#1 can't be removed: #2 (vertex_point) uses it.",
    `'${name}' has a #1 already.`,
    `'${name}' has no instance #3.`,
    `'${name}' has no instance #9.`,
    'vertex_point takes 2 parameters, and not 3.',
    'The schema core has no entity novelty.',
  ]);
  expect(await repository.resolve(name)).toMatchObject({ edits: 0, instances: 2 });
});

test('a number is never given twice, nor one that a dangling reference names', async () => {
  const { name } = await importText(repository, coreFile("#1=VERTEX_POINT('',#7);"));
  const addAndRemove = () =>
    repository.edit(name, {}, async (editor) => {
      const id = editor.nextId();
      await editor.add(point(id));
      await editor.remove([id]);
      return id;
    });
  expect([await addAndRemove(), await addAndRemove()]).toEqual([8, 9]);
});

test('no import or rebinding loses what was written to an imported population', async () => {
  const text = pointFile('imported');
  const { name } = await importText(repository, text);
  const added = '#2=VERTEX_POINT(1,#1);';
  await repository.edit(name, {}, (editor) => editor.add(recordsOf(added)));
  const source = { name, fileName: 'a.stp', bytes: Buffer.from(text) };
  expect(await repository.import(source)).toMatchObject({ status: 'unchanged' });
  await expect(importText(repository, pointFile('other'), { name })).rejects.toMatchObject({
    code: 'POPULATION_EDITED',
  });
  await repository.rebind(name, { schema: save('layouts.exp', LAYOUT_SCHEMA) });
  const rebound = await repository.rebind(name, { schema: 'core' });

  expect(await exportedInstances(repository, rebound)).toEqual([...instancesIn(text), added]);
  expect(String(await exportBytes(repository, rebound, true))).toBe(text);
  expect([...(await repository.instances(rebound, [1, 2])).values()].map(({ line }) => line)).toEqual([8, undefined]);
  expect(await repository.structuralFindings(rebound)).toMatchObject([{ instance: '2' }]);
});

test('a rebinding that an edit overtakes is given up', async () => {
  const { name } = await importText(repository, pointFile(''));
  let rebinding!: Promise<unknown>;
  await repository.edit(name, {}, async (editor) => {
    await editor.add(point(2));
    await new Promise((onWritten) => (rebinding = repository.rebind(name, { onWritten }).catch((error) => error)));
  });
  expect(await rebinding).toMatchObject({ code: 'REVISION_CHANGED' });
  expect(await exportedInstances(repository, await repository.resolve(name))).toHaveLength(2);
});
