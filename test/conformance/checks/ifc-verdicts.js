// IfcOpenShell's fixtures and its verdicts on real models, on both engines.
import { basename, join } from 'node:path';
import { chosen, filesIn, readTable, rowFor } from '../corpus.js';
import { engineErrorsOf, sourceOf, withEngines } from '../engines.js';
import { disagreementOf } from '../second-opinion.js';

const RULE_KINDS = ['where', 'type', 'global'];

/** `fail-` needs a finding or a refusal, and `pass-` has none. */
function misjudgementOf(path, report, counts) {
  const found = report.findings.filter(({ kind }) => counts(kind)).map(({ rule }) => rule);
  const fails = report.refused !== undefined || found.length > 0;
  const shouldFail = basename(path).startsWith('fail-');
  const fault = engineErrorsOf(report) || (fails !== shouldFail && (report.refused ?? found[0] ?? 'no finding'));
  return fault && `${path}: ${fault}`;
}

export default async function ifcVerdicts(context) {
  const { corpus } = context;
  const table = readTable(join(corpus, 'expected/ifc-rules.tsv'));
  const disagreement = (path, report) =>
    disagreementOf(
      path,
      report,
      table.filter(({ file }) => `ifc/${file}` === path),
      RULE_KINDS,
    );
  const groups = [
    {
      title: 'IFC rule fixtures with the right verdict, rules and instances',
      folder: 'ifc/rules',
      judge: (path, report) =>
        misjudgementOf(path, report, (kind) => RULE_KINDS.includes(kind)) || disagreement(path, report),
    },
    {
      title: 'IFC structure fixtures with the right verdict, none excepted',
      folder: 'ifc/validate',
      judge: (path, report) => misjudgementOf(path, report, (kind) => !RULE_KINDS.includes(kind)),
    },
    { title: "IFC models with IfcOpenShell's findings", folder: 'ifc/models', judge: disagreement },
  ];
  const inSample = {
    memory: (path) => !path.includes('models') || path.endsWith('example.ifc'),
    cypher: (path, at) => !path.includes('models') && at % 16 === 0,
  };
  return withEngines(context, async (engines) => {
    const rows = [];
    for (const { title, folder, judge } of groups) {
      for (const [engine, run] of Object.entries(engines)) {
        const outcomes = [];
        for (const path of chosen(filesIn(corpus, folder), context, inSample[engine])) {
          outcomes.push(judge(path, await run(sourceOf(corpus, path))));
        }
        rows.push(...rowFor(`${title} (${engine})`, outcomes));
      }
    }
    return rows;
  });
}
