import { join } from 'node:path';
import { PACKAGE_ROOT } from '#graph';
import type { Repository } from '#repository';
import { assign, conditionAssignments } from './conditions/assignments.js';
import type { Condition } from './conditions/condition.js';
import { combineConditions, createCondition } from './conditions/editing.js';
import { evaluateReadings, type Reading } from './conditions/evaluating.js';
import { createModelParameter, relateParameters } from './parameters/editing.js';
import { createDistribution, createProbability, deriveProbability } from './probabilities/editing.js';
import { Excerpt } from './storage/excerpt.js';
import { extentOf } from './storage/reading.js';

const BOARD = 'controller-board';
const DAY_MS = 86_400_000;

/**
 * Stores service records for the example assembly as `<assembly>-service`, and the placement requirements of its
 * controller as `controller-board`. A population that is there already is left as it is. Gives the two names.
 */
export async function loadExampleRecords(
  repository: Repository,
  { assembly }: { assembly: string },
): Promise<string[]> {
  const population = `${assembly}-service`;
  if (!(await repository.find(BOARD))) {
    const path = join(PACKAGE_ROOT, 'examples', 'records', `${BOARD}.stp`);
    await repository.import({ name: BOARD, fileName: `${BOARD}.stp`, path }, { schema: 'placement' });
  }
  if (!(await repository.find(population))) {
    await addConditions(repository, population, assembly);
    await addProbabilities(repository, population);
    await addModelParameters(repository, population);
  }
  return [population, BOARD];
}

async function addConditions(repository: Repository, population: string, assembly: string): Promise<void> {
  const create = (
    name: string,
    description: string,
    expression?: string,
    units: Record<string, string> = {},
  ): Promise<Condition> => {
    const parameters = Object.entries(units).map(([parameter, unit]) => ({ name: parameter, unit }));
    return createCondition(repository, { population, name, description, expression, parameters });
  };
  const pressure = await create('low oil pressure', 'Under 2 bar, check the oil level.', 'pressure < 2.0', {
    pressure: 'bar',
  });
  const heat = await create('hot bearing', 'Over 85 °C, reduce the load.', 'temperature > 85', { temperature: '°C' });
  const hours = await create('long running', 'It has run for 10000 hours.', 'hours >= 10000', { hours: 'h' });
  const cloudy = await create('cloudy oil', 'The oil in the sight glass looks cloudy.');
  const starved = await combineConditions(repository, {
    population,
    name: 'lubrication failing',
    operator: 'AND',
    conditions: [pressure.id, heat.id],
  });
  const due = await combineConditions(repository, {
    population,
    name: 'service due',
    description: 'Change the oil and inspect the bearings.',
    operator: 'OR',
    conditions: [hours.id, cloudy.id, starved.id],
  });

  const products = new Excerpt(repository.graph, await repository.resolve(assembly));
  const subjects = { 'GB-140': pressure, 'BRG-6205': heat, 'GB-151': cloudy, 'GB-100': due };
  for (const [id, condition] of Object.entries(subjects)) {
    for (const instance of (await extentOf(products, ['product'], { equal: { id } })).items) {
      await assign(repository, conditionAssignments, condition.id, {
        population: assembly,
        instance: String(instance),
      });
    }
  }

  const psi = [46, 45, 45.5, 43, 41, 38, 36.5, 33, 30, 27.5];
  const readings = psi.flatMap((reading, day): Reading[] => {
    const time = new Date(Date.now() - (psi.length - day) * DAY_MS).toISOString();
    const name = `daily check ${day + 1}`;
    const values = [
      { parameter: 'pressure', number: reading, unit: 'psi' },
      // The sensor was away on one day, which shows what a missing value does.
      { parameter: 'temperature', number: day === 6 ? null : 61 + 2 * day, unit: '°C' },
      { parameter: 'hours', number: 9_700 + 22 * day, unit: 'h' },
    ];
    return [
      ...[pressure, heat, hours].map(({ id }, index) => ({ condition: id, name, time, values: [values[index]] })),
      { condition: cloudy.id, name, time, result: day < 9 ? 'FALSE' : 'UNKNOWN' },
      { condition: starved.id, name, time, values: values.slice(0, 2) },
      { condition: due.id, name, time, values },
    ];
  });
  await evaluateReadings(repository, readings);
}

async function addProbabilities(repository: Repository, population: string): Promise<void> {
  const examples = [
    ['oil pressure', 'NORMAL', 'bar', { mean: 2.8, 'standard deviation': 0.5 }, 'pressure under 2 bar', 'less than', 2],
    [
      'bearing life',
      'WEIBULL',
      'h',
      { shape: 1.5, scale: 40_000 },
      'bearing fails before its service',
      'at most',
      10_000,
    ],
    ['leaks among 20 gearboxes', 'BINOMIAL', null, { n: 20, p: 0.15 }, 'more than 4 leak', 'greater than', 4],
  ] as const;
  for (const [name, kind, unit, numbers, event, bound, limit] of examples) {
    const parameters = Object.entries(numbers).map(([parameter, value]) => ({ name: parameter, value }));
    const { id } = await createDistribution(repository, { population, name, kind, unit, parameters });
    await deriveProbability(repository, { distribution: id, name: event, parameters: [{ name: bound, value: limit }] });
  }
  await createProbability(repository, { population, name: 'pump seizure', namedValue: 'very unlikely' });
}

async function addModelParameters(repository: Repository, population: string): Promise<void> {
  const hydraulic = { population, propertyType: 'pressure', classes: ['hydraulic'] };
  const inlet = await createModelParameter(repository, {
    ...hydraulic,
    identifier: 'inlet pressure',
    defaultValue: { number: 1, unit: 'bar' },
  });
  const outlet = await createModelParameter(repository, {
    ...hydraulic,
    identifier: 'outlet pressure',
    direction: 'OUT',
  });
  await createModelParameter(repository, {
    population,
    identifier: 'shaft speed',
    propertyType: 'rotational speed',
    defaultValue: { number: 1450, unit: 'rpm' },
  });
  await relateParameters(repository, {
    relating: inlet.id,
    related: outlet.id,
    relationType: 'feeds',
    requiredClass: 'hydraulic',
  });
}
