// Reading the corpus, and making rows of the conformance table.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import picomatch from 'picomatch';

/** The rows of a TSV file, keyed by its first line. */
export function readTable(path) {
  const [head, ...lines] = readFileSync(path, 'utf8')
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => line.split('\t'));
  return lines.map((cells) => Object.fromEntries(head.map((name, at) => [name, cells[at] ?? ''])));
}

/** The exchange files below a folder of the corpus, as paths from the corpus. */
export function filesIn(corpus, folder) {
  const names = readdirSync(join(corpus, folder), { recursive: true }).filter((name) => /\.(stp|ifc)$/i.test(name));
  return names.map((name) => `${folder}/${name.split(sep).join('/')}`).sort();
}

/** Those that `--files` matches, by path or by name. Without it, a sample takes those that `inSample` accepts. */
export function chosen(paths, { sample, files }, inSample) {
  if (files) return paths.filter((path) => picomatch.isMatch(path, [files, `**/${files}`]));
  return sample ? paths.filter(inSample) : paths;
}

const PUBLISHED = {
  AP203: 'ap203.exp',
  AP214: 'AP214E3_2010.exp',
  AP233: 'ap233e1_arm_lf_stepmod-2010-11-12.exp',
  'AP242 edition 4': 'ap242ed4_mim_lf.exp',
  IFC4: 'IFC4_ADD2_TC1.exp',
};

/** The schemas whose every rule is tried. `--files` chooses by a part of the title. */
export function schemaGroups({ corpus, files }) {
  return [
    ...Object.entries(PUBLISHED).map(([title, file]) => ({ title, names: [join(corpus, 'schemas/long-form', file)] })),
    { title: 'the built-in schemas', names: ['core', 'ap233', 'placement'], builtIn: true },
  ].filter(({ title }) => !files || title.includes(files));
}

const FAULTS_SHOWN = 12;

/** One row for many cases. `outcomes` has, for each, what is wrong with it or else nothing. None make no row. */
export function rowFor(check, outcomes) {
  const faults = outcomes.filter(Boolean);
  for (const fault of faults) console.error(`  ${fault}`);
  const right = outcomes.length - faults.length;
  const shown = faults.slice(0, FAULTS_SHOWN).map((fault) => fault.slice(0, 200));
  const actual = faults.length === 0 ? right : `${right}; not ${shown.join('; ')}`;
  return outcomes.length === 0 ? [] : [{ check, expected: outcomes.length, actual, ok: faults.length === 0 }];
}

/** The members that only one of two sets of `rule instance` keys has, by rule. Empty when they are the same. */
export function differenceOf([leftName, left], [rightName, right]) {
  const only = (name, keys, others) => {
    const byRule = new Map();
    for (const key of keys) {
      const [rule, instance] = key.split(' ');
      if (!others.has(key)) byRule.set(rule, [...(byRule.get(rule) ?? []).slice(0, 3), instance]);
    }
    return [...byRule].map(([rule, instances]) => `only ${name} has ${rule} ${instances.join(',')}`.trimEnd());
  };
  return [...only(leftName, left, right), ...only(rightName, right, left)].join(', ');
}
