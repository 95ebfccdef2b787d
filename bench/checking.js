// Checking, as whole commands against a server of its own in a temporary folder.
// Usage: node bench/checking.js [ROW…] [--small] [--rounds N] [--python PATH] [--json]
// Rows: first crowd ifc growth nist. `ifc` installs IfcOpenShell from PyPI there too, unless --python has it.
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { environmentOf, LocalServer, PACKAGE_ROOT } from '#graph';

const flag = { type: 'boolean', default: false };
const { values: options, positionals } = parseArgs({
  options: { small: flag, json: flag, rounds: { type: 'string' }, python: { type: 'string' } },
  allowPositionals: true,
});
const ROUNDS = Number(options.rounds ?? (options.small ? 1 : 3));
const [FEW, TENFOLD, CROWD] = options.small ? [1, 10, 10] : [4, 40, 100];
const MODELS = options.small ? ['example.ifc'] : ['AC20-FZK-Haus.ifc', 'ISSUE_021_Mini_Project.ifc'];
const PEER = `
import sys, ifcopenshell, ifcopenshell.validate
from ifcopenshell.express import rule_executor
rule_executor.run(ifcopenshell.open(sys.argv[1]), ifcopenshell.validate.json_logger())`;

const corpus = resolve(process.env.STEPGRAPH_CORPUS || join(PACKAGE_ROOT, '../shared'));
const original = join(corpus, 'step', options.small ? 'sg1-c5-214.stp' : 'as1-oc-214.stp');
const scratch = mkdtempSync(join(tmpdir(), 'stepgraph-bench-'));
const server = new LocalServer(join(scratch, 'server'));
const env = { ...process.env, STEPGRAPH_HOME: scratch, STEPGRAPH_SCHEMA_PATH: join(corpus, 'schemas/long-form') };
let serial = 0;

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const shown = (number) => Number(number.toPrecision(3));
const connect = async () => Object.assign(env, environmentOf(await server.start()));

/** Seconds. `worst` is the highest exit code that is no failure. */
function timed(program, args, worst = 0) {
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { env, stdio: ['ignore', 'ignore', 'pipe'], maxBuffer: 2 ** 28 });
  if (status === null || status > worst) throw new Error(`${args.join(' ')} failed: ${stderr}`);
  return (performance.now() - start) / 1000;
}

const stepgraph = (...args) => timed(process.execPath, [join(PACKAGE_ROOT, 'dist/apps/cli/src/main.js'), ...args], 1);

function imported(path, ...flags) {
  stepgraph('import', path, '--name', `p${++serial}`, ...flags);
  return `p${serial}`;
}

function scaled(copies) {
  const path = join(scratch, `x${copies}.stp`);
  const file = openSync(path, 'w');
  execFileSync('python3', [join(corpus, 'tools/scale-step'), original, String(copies)], { stdio: ['ignore', file, 2] });
  closeSync(file);
  return path;
}

function installPeer() {
  const folder = join(scratch, 'python');
  timed('python3', ['-m', 'venv', folder]);
  timed(join(folder, 'bin/pip'), ['install', '--quiet', 'ifcopenshell==0.9.0.post1', 'pytest']);
  return join(folder, 'bin/python');
}

/** The median seconds of each contender. They run in turn, after one round that fills the caches. */
function compare(...contenders) {
  const [, ...rounds] = Array.from({ length: ROUNDS + 1 }, () => contenders.map((contender) => contender()));
  return contenders.map((_, place) => median(rounds.map((round) => round[place])));
}

function row(work, beside, [own, other], ratio, target, ok) {
  return { work, beside, measured: `${shown(own)} s against ${shown(other)} s`, ratio: shown(ratio), target, ok };
}

const faster = (work, beside, [own, other], times) =>
  row(work, beside, [own, other], other / own, `${times} times as fast`, other / own >= times);
const longer = (work, beside, [own, other], times) =>
  row(work, beside, [own, other], own / other, `at most ${times} times as long`, own / other <= times);

const ROWS = {
  async first() {
    const name = imported(original);
    const [checks, starts] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      await server.stop();
      const start = performance.now();
      await connect();
      starts.push((performance.now() - start) / 1000);
      checks.push(stepgraph('check', name));
    }
    const work = `first check of ${basename(original)} under AP214 on a server just started`;
    return [longer(work, 'starting that server', [checks, starts].map(median), 4)];
  },
  crowd() {
    const name = imported(original);
    const measure = () =>
      compare(
        () => stepgraph('check', name),
        () => stepgraph('bom', name),
      );
    // Plans and the JVM's compiled code settle during the first runs.
    measure();
    const alone = measure();
    imported(scaled(CROWD));
    return measure().map((seconds, at) =>
      longer(
        `${['check', 'bom'][at]} in a store that holds ${CROWD} times as much`,
        'the same alone',
        [seconds, alone[at]],
        1.5,
      ),
    );
  },
  ifc() {
    const python = options.python ?? installPeer();
    return MODELS.flatMap((model) => {
      const path = join(corpus, 'ifc/models', model);
      const name = imported(path);
      const [peer, validated, checked] = compare(
        () => timed(python, ['-c', PEER, path]),
        () => stepgraph('validate', path),
        () => stepgraph('check', name),
      );
      const beside = 'IfcOpenShell opening it and running its rules';
      return [
        faster(`validate of ${model}`, beside, [validated, peer], 3),
        faster(`check of ${model}, plans cached`, beside, [checked, peer], 1.5),
      ];
    });
  },
  growth() {
    const paths = [TENFOLD, FEW].map(scaled);
    const targets = { validate: paths, check: paths.map((path) => imported(path)) };
    return Object.entries(targets).map(([command, both]) => {
      const seconds = compare(...both.map((target) => () => stepgraph(command, target)));
      return longer(`${command} of × ${TENFOLD} under AP214`, `× ${FEW}`, seconds, 12);
    });
  },
  nist() {
    const schema = ['--schema', join(corpus, 'schemas/long-form/ap242ed4_mim_lf.exp')];
    const files = readdirSync(join(corpus, 'step')).filter((file) => file.startsWith('nist-'));
    return files.slice(0, options.small ? 1 : undefined).map((file) => {
      const path = join(corpus, 'step', file);
      const name = imported(path, ...schema);
      const seconds = compare(
        () => stepgraph('validate', path, ...schema),
        () => stepgraph('check', name),
      );
      return { work: `validate and check of ${file} under AP242`, measured: `${seconds.map(shown).join(' s and ')} s` };
    });
  },
};

function printRow({ work, beside = '', measured, ratio = '', target = '', ok }) {
  console.log(`| ${[work, beside, measured, ratio, ok === false ? `${target}: MISSED` : target].join(' | ')} |`);
}

const cleanUp = () => server.stop().finally(() => rmSync(scratch, { recursive: true, force: true }));

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => cleanUp().finally(() => process.exit(130)));
try {
  const names = positionals.length > 0 ? positionals : Object.keys(ROWS);
  const unknown = names.find((name) => !Object.hasOwn(ROWS, name));
  if (unknown) throw new Error(`There is no row '${unknown}'. Choose from ${Object.keys(ROWS).join(', ')}.`);
  await connect();
  if (!options.json) console.log('| Work | Beside | Measured | Ratio | Target |\n| --- | --- | --- | --- | --- |');
  const rows = [];
  for (const name of names) {
    const own = await ROWS[name]();
    if (!options.json) own.forEach(printRow);
    rows.push(...own);
  }
  if (options.json) console.log(JSON.stringify({ rows }));
} finally {
  await cleanUp();
}
