// Every published schema parses, links and types; every file finds its schema; the corrections do what they say.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Evaluator } from '#evaluator';
import { installableSchemas, parseExpression, SchemaCatalog, typeAll } from '#express';
import { readExchangeFile } from '#part21';
import { bind } from '#population';

/** One rule reads `composing_occurrence` of a structured template, and only a stratum stack model has it. */
const KNOWN_FAULTS = ['ap210e2_arm_lf.exp:6663', 'ap210e2_arm_lf.exp:6665'];

const row = (check, expected, actual) => ({ check, expected, actual, ok: String(expected) === String(actual) });
const schemaFiles = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.exp'))
    .map((name) => join(folder, name));

function table(path) {
  const [head, ...lines] = readFileSync(path, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  return lines.map((cells) => Object.fromEntries(head.map((name, index) => [name, cells[index]])));
}

function placesOf(warnings) {
  const faults = warnings.filter(({ line }) => line);
  return [...new Set(faults.map(({ message }) => /^[^:]*:\d+/.exec(message)[0]))].join(', ') || 'none';
}

function valueIn(schema, text, population) {
  const expression = parseExpression(schema, text, { population: Boolean(population) });
  return JSON.stringify(new Evaluator(schema, population).evaluate(expression));
}

function functionRows(catalog, longForms) {
  const unit = 'dummy_gri || direction([1.0, 0.0, 0.0])';
  return [
    ['list_to_array([5, 6, 7], 0, 2)', '[5,6,7]'],
    ['make_array_of_array([[1, 2], [3, 4], [5, 6]], 0, 2, 0, 1)', '[[1,2],[3,4],[5,6]]'],
    [`vector_difference(${unit}, ${unit}).magnitude`, '0'],
  ].map(([text, value]) => {
    const [name] = text.split('(');
    const schemas = longForms.map((file) => catalog.resolve(file)).filter(({ routines }) => routines.has(name));
    const right = schemas.filter((schema) => valueIn(schema, text) === value);
    return row(`Long forms whose ${name} gives the intended result`, schemas.length || 'some', right.length);
  });
}

/** Takes out one occurrence's tie to its shape, and asks which occurrences then fail. */
function assemblyRow(catalog, corpus, [fileName, schemaName, extraArgument]) {
  const text = readFileSync(join(corpus, 'step', fileName), 'latin1');
  const schema = catalog.resolve(schemaName);
  const failing = (content) => {
    const population = bind(readExchangeFile(Buffer.from(content, 'latin1'), { fileName }), schema);
    const query = `QUERY(u <* next_assembly_usage_occurrence | NOT assembly_shape_is_defined(u${extraArgument}))`;
    return valueIn(schema, `SIZEOF(${query})`, population);
  };
  const untied = text.replace(/#\d+\s*=\s*CONTEXT_DEPENDENT_SHAPE_REPRESENTATION[^;]*;/, '');
  const check = `Occurrences of ${fileName} that fail under corrected ${schemaName}: whole, and with one untied`;
  return row(check, '0, 1', `${failing(text)}, ${failing(untied)}`);
}

export default async function schemas({ corpus, sample }) {
  const home = mkdtempSync(join(tmpdir(), 'stepgraph-schemas-'));
  try {
    const folder = (name) => join(corpus, 'schemas', name);
    const catalog = new SchemaCatalog({ home, paths: [folder('long-form')] });
    const longForms = schemaFiles(folder('long-form')).filter((file) => !sample || /ap203\.|AP214|ap210e2/.test(file));
    const modules = schemaFiles(folder('modules')).filter((_, index) => !sample || index % 40 === 0);
    const spellings = [...new Set(table(join(corpus, 'step', 'SOURCES.tsv')).map((file) => file.FILE_SCHEMA))];
    const matched = spellings.filter((spelling) => !catalog.match(spelling.split(' + '), []).schema.builtIn);
    const sources = table(folder('SOURCES.tsv')).map(
      (s) => `${s.repo}/${s.commit}/${s.path_in_repo} ${s.sha256} ${s.bytes}`,
    );
    const pinned = installableSchemas.filter((s) => sources.includes(`${s.location} ${s.sha256} ${s.bytes}`));
    const moduleCatalog = new SchemaCatalog({ home: join(home, 'modules'), paths: [folder('modules')] });
    return [
      row(
        `Faults in ${longForms.length} long forms, parsed, linked and typed`,
        KNOWN_FAULTS.join(', '),
        placesOf(longForms.flatMap((file) => typeAll(catalog.resolve(file)))),
      ),
      row(
        `Faults in ${modules.length} modules, parsed, linked and typed`,
        'none',
        placesOf(moduleCatalog.add(modules).flatMap(({ warnings }) => warnings)),
      ),
      row('FILE_SCHEMA spellings that find a published schema', spellings.length, matched.length),
      row('Installable schemas pinned to their published commit and SHA-256', installableSchemas.length, pinned.length),
      ...functionRows(catalog, longForms),
      ...[
        ['as1-oc-214.stp', 'ap214', ''],
        ['as1-pe-203.stp', 'ap203', ", 'CONFIG_CONTROL_DESIGN'"],
      ].map((assembly) => assemblyRow(catalog, corpus, assembly)),
    ];
  } finally {
    rmSync(home, { recursive: true });
  }
}
