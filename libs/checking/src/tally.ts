import type { Verdict } from '#evaluator';
import type { Rule, Schema } from '#express';
import type { Finding, Population } from '#population';
import type { Problem } from '#problem';
import type { Report } from './report.js';
import type { Selection } from './selection.js';

const UNDECIDED_NAMED = 8;

function byRuleAndInstance(a: Finding, b: Finding): number {
  return a.rule === b.rule ? Number(a.instance ?? -1) - Number(b.instance ?? -1) : a.rule < b.rule ? -1 : 1;
}

/** Collects what the rules of one run come to. */
export class Tally {
  private readonly ran = { cypher: 0, memory: 0 };
  private readonly findings: Finding[] = [];
  private readonly texts = new Map<string, string>();
  private readonly failures: Problem[] = [];
  private readonly undecided: [rule: string, count: number][] = [];

  constructor(
    private readonly schema: Schema,
    private readonly selection: Selection,
  ) {}

  count(engine: 'cypher' | 'memory'): void {
    this.ran[engine]++;
  }

  addStructural(findings: readonly Finding[]): void {
    for (const finding of findings) if (this.selection.includes(finding.rule)) this.findings.push(finding);
  }

  addVerdict(rule: Rule, { violations, undecided }: Verdict, lineOf: (instance: number) => number | undefined): void {
    if (undecided.length > 0) this.undecided.push([rule.name, undecided.length]);
    if (violations.length > 0) this.texts.set(rule.name, rule.text);
    for (const { instance, message } of violations) {
      const line = instance === null ? undefined : lineOf(instance);
      const place = { instance: instance === null ? null : String(instance), ...(line === undefined ? {} : { line }) };
      this.findings.push({ rule: rule.name, kind: rule.kind, ...place, message });
    }
  }

  addFailure(rule: Rule, cause: string): void {
    this.failures.push({ code: 'RULE_FAILED', message: `${rule.name} has no verdict: ${cause}` });
  }

  report(target: string, file: string | undefined, warnings: readonly Problem[]): Report {
    const total = this.selection.rules.length;
    const { cypher, memory } = this.ran;
    return {
      target,
      schema: this.schema.name,
      warnings: [...warnings, ...this.schema.corrections, ...this.undecidedWarnings(), ...this.failures],
      rules: { total, cypher, memory, notApplicable: total - cypher - memory, errors: this.failures.length },
      findings: this.findings.sort(byRuleAndInstance),
      ruleTexts: Object.fromEntries([...this.texts].sort(([a], [b]) => (a < b ? -1 : 1))),
      undecided: Object.fromEntries(this.undecided),
      ...(file === undefined ? {} : { file }),
    };
  }

  private undecidedWarnings(): Problem[] {
    if (this.undecided.length === 0) return [];
    const ranked = this.undecided.toSorted(([, a], [, b]) => b - a);
    const counts = ranked.slice(0, UNDECIDED_NAMED).map(([rule, count]) => `${rule} (${count})`);
    const more =
      ranked.length > counts.length
        ? ` and ${ranked.length - counts.length} more rules, which the JSON report lists`
        : '';
    const message =
      'some verdicts are undecided, as they depend on unknown entities, faulty values, cyclic data or a fault in ' +
      `the schema: ${counts.join(', ')}${more}`;
    return [{ code: 'RULES_UNDECIDED', message }];
  }
}

export function linesIn(population: Population): (instance: number) => number | undefined {
  return (instance) => {
    const index = population.indexOf(instance);
    return index < 0 ? undefined : population.lineOf(index);
  };
}
