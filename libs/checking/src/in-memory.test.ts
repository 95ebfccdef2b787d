import { describe, expect, it } from 'vitest';
import { parseBaseline } from './baseline.js';
import { exitCodeOf, type Report } from './report.js';
import { FAULTY, reportOn } from './workshop.fixture.js';

const places = ({ findings }: Report) => findings.map(({ rule, instance }) => `${rule} ${instance}`);
const ownRules = (text: string) => ({ rules: { fileName: 'own.exp', text } });

describe('a report', () => {
  it('has the findings of every kind by rule and instance, and counts the rules that cannot apply', () => {
    const report = reportOn(FAULTY);
    expect(report.findings.map(({ rule, kind, instance, line }) => [rule, kind, instance, line])).toEqual([
      ['kit.orders', 'inverse', '4', 6],
      ['kit.orders', 'inverse', '5', 7],
      ['kit.parts', 'attribute', '5', 7],
      ['mass.wr1', 'type', '2', 4],
      ['ordered.wr1', 'global', null, undefined],
      ['part.ur1', 'unique', '1', 3],
      ['part.ur1', 'unique', '2', 4],
      ['part.wr1', 'where', '3', 5],
      ['used.wr1', 'global', '3', 5],
    ]);
    expect(report.rules).toEqual({ total: 9, cypher: 0, memory: 6, notApplicable: 3, errors: 0 });
    expect(report.ruleTexts['part.wr1']).toBe('LENGTH(name) < 9');
    expect(exitCodeOf([report])).toBe(1);
  });

  it('is empty for a sound population', () => {
    const report = reportOn(["#1=PART('nut',1.);", '#2=KIT((#1));', '#3=ORDER(#2);']);
    expect([report.findings, report.warnings, exitCodeOf([report])]).toEqual([[], [], 0]);
  });

  it('counts undecided verdicts in a warning', () => {
    const report = reportOn(['#1=PART(1,1.);', '#2=PART(2,1.);'], { rule: ['part.wr1'] });
    expect([report.findings, report.undecided]).toEqual([[], { 'part.wr1': 2 }]);
    expect(report.warnings).toEqual([{ code: 'RULES_UNDECIDED', message: expect.stringContaining('part.wr1 (2)') }]);
  });

  it('names a rule that passes its time limit, which is neither a pass nor a finding', () => {
    const text = `RULE endless FOR (part); LOCAL n : INTEGER := 1; END_LOCAL;
      REPEAT WHILE n > 0; n := 1; END_REPEAT; WHERE wr1 : n = 0; END_RULE;`;
    const report = reportOn(FAULTY, { ...ownRules(text), rule: ['endless', 'part.wr1'], timeLimitMs: 20 });
    expect(places(report)).toEqual(['part.wr1 3']);
    expect(report.warnings).toEqual([
      { code: 'RULE_FAILED', message: 'endless.wr1 has no verdict: it passed its time limit of 0.02 s' },
    ]);
    expect([report.rules.errors, exitCodeOf([report])]).toEqual([1, 3]);
  });
});

describe('choosing rules', () => {
  it.each([
    [{ rule: ['PART.*'], ignore: ['*.ur?'] }, ['part.wr1 3']],
    [{ rule: ['kit'], ignore: ['kit.orders'] }, ['kit.parts 5']],
    [{ rule: ['kit.parts', '{mass,used}.wr1'] }, ['kit.parts 5', 'mass.wr1 2', 'used.wr1 3']],
    [{ rule: ['hinge.opening'] }, []],
  ])('%j', (options, expected) => expect(places(reportOn(FAULTY, options))).toEqual(expected));

  it('refuses a pattern that matches nothing', () => {
    expect(() => reportOn(FAULTY, { rule: ['prat.wr1'] })).toThrow(
      "no rule of workshop matches 'prat.wr1'. The nearest is 'part.wr1'",
    );
  });

  it("runs the user's rules with the schema's", () => {
    const text =
      "RULE named FOR (part); WHERE short : SIZEOF(QUERY(p <* part | NOT (p.name LIKE '@@@'))) = 0; END_RULE;";
    const report = reportOn(FAULTY, ownRules(text));
    expect(places(report)).toContain('named.short 3');
    expect(report.rules.total).toBe(10);
  });
});

describe('a baseline', () => {
  const earlier = (...targets: string[]) => {
    const reports = targets.map((target, at) => reportOn(at === 0 ? FAULTY : [], {}, target));
    return parseBaseline(JSON.stringify({ reports }), 'old.json');
  };
  const later = [...FAULTY, "#6=PART('bolt',0.);", '#7=KIT((#6));', '#8=ORDER(#7);'];

  it.each(['shop.stp', 'shop@3', 'old/shop.STEP'])('on %s leaves only what is new', (target) => {
    const report = reportOn(later, { baseline: earlier(target, 'other.stp') });
    expect([places(report), report.known, report.warnings]).toEqual([['mass.wr1 6'], 8, []]);
  });

  it('says so when its only report is on something else', () => {
    const report = reportOn(later, { baseline: earlier('store.stp') });
    expect([places(report), report.warnings.map(({ code }) => code)]).toEqual([['mass.wr1 6'], ['BASELINE_TARGET']]);
  });

  it('hides nothing when none of its reports fits', () => {
    const report = reportOn(later, { baseline: earlier('a.stp', 'b.stp') });
    expect([report.known, report.warnings.map(({ code }) => code)]).toEqual([0, ['BASELINE_TARGET']]);
  });

  it.each([
    ['rule,kind', 'is not JSON'],
    ['null', 'holds no report'],
    ['{"error": {"code": "X"}}', 'holds no report'],
    ['{"reports": [{"target": "a", "findings": [null]}]}', 'holds no report'],
  ])('refuses %s', (text, cause) =>
    expect(() => parseBaseline(text, 'old.json')).toThrow(`the baseline old.json ${cause}`),
  );
});
