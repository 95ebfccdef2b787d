import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from '#checking';
import { SchemaCatalog } from '#express';
import { readExchangeFile } from '#part21';
import { bind } from '#population';

const SAMPLE = ['as1-oc-214.stp', 'as1-pe-203.stp', 'dm1-id-214.stp', 'io1-cm-214.stp'];
const RULE = 'coordinated_assembly_and_shape.wr1';
const TIE = /#\d+\s*=\s*CONTEXT_DEPENDENT_SHAPE_REPRESENTATION\s*\(\s*#\d+\s*,\s*#(\d+)\s*\)\s*;/g;
const SIDES = /(\bREPRESENTATION_RELATIONSHIP\s*\((?:'[^']*'|[^'#])*)(#\d+)(\s*,\s*)(#\d+)/g;

/** The built-in schema against the published ones that it stands in for. */
export default async function coreSchema({ corpus, sample }) {
  const catalog = new SchemaCatalog({ paths: [join(corpus, 'schemas/long-form')] });
  const folder = join(corpus, 'step');
  const names = sample ? SAMPLE : readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.stp'));
  const checks = {
    bound: { check: 'AP203 and AP214 files of which core binds 99%', files: 0, faults: [] },
    lenient: { check: "Files whose findings under core are among their published schema's", files: 0, faults: [] },
    ties: { check: `Assemblies in which exactly the untied occurrences fail ${RULE}`, files: 0, faults: [] },
  };
  const record = (check, name, fault) => {
    check.files++;
    if (fault) check.faults.push(`${name}: ${fault}`);
  };
  for (const fileName of names) {
    const bytes = readFileSync(join(folder, fileName));
    const text = bytes.toString('latin1');
    if (/FILE_SCHEMA[\s(']*(AP203|AP214|AUTOMOTIVE_DESIGN|CONFIG_CONTROL_DESIGN)/i.test(text)) {
      const share = boundShare(bind(readExchangeFile(bytes, { fileName }), catalog.resolve('core')));
      record(checks.bound, fileName, share < 0.99 && `${(100 * share).toFixed(1)}%`);
    }
    record(checks.lenient, fileName, await extraFindings({ fileName, bytes }, catalog));
    if (text.search(TIE) >= 0) record(checks.ties, fileName, await missedTies(fileName, text, catalog));
  }
  return Object.values(checks).map(({ check, files, faults }) => ({
    check,
    expected: files,
    actual: faults.length === 0 ? files : `not ${faults.join('; ')}`,
    ok: faults.length === 0,
  }));
}

function boundShare({ types, size }) {
  return types.reduce((sum, type) => sum + (type.unbound ? 0 : type.instances.length), 0) / size;
}

async function extraFindings(source, catalog) {
  const { findings } = await validate(source, catalog, { schema: 'core' });
  if (findings.length === 0) return '';
  const declarations = new Set(findings.map(({ rule }) => rule.replace(/\..*/, '.*')));
  const published = await validate(source, catalog, { rule: [...declarations] });
  const known = new Set(published.findings.map(({ rule, instance }) => `${rule} ${instance}`));
  const extra = findings.filter(({ rule, instance }) => !known.has(`${rule} ${instance}`));
  return [...new Set(extra.map(({ rule }) => rule))].join(', ');
}

/** Removes every other tie, then the others with rep_1 and rep_2 swapped, so that each is removed once. */
async function missedTies(fileName, text, catalog) {
  for (const [half, sided] of [text, text.replace(SIDES, '$1$4$3$2')].entries()) {
    const untied = [];
    let count = 0;
    const edited = sided.replace(TIE, (tie, shape) => {
      if (count++ % 2 !== half) return tie;
      const definition = new RegExp(`#${shape}\\s*=\\s*PRODUCT_DEFINITION_SHAPE\\s*\\((?:'[^']*'|[^'#])*#(\\d+)`);
      untied.push(definition.exec(text)[1]);
      return '';
    });
    const source = { fileName, bytes: Buffer.from(edited, 'latin1') };
    const { findings } = await validate(source, catalog, { schema: 'core', rule: [RULE] });
    const [found, expected] = [findings.map(({ instance }) => instance), untied].map((ids) => String(ids.toSorted()));
    if (found !== expected) return `${found} in place of ${expected}`;
  }
  return '';
}
