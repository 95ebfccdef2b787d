// What writing and reading records costs in a population with a long history, beside one with none.
// Usage: node bench/records.js [--small] [--json].
import { createCondition, evaluateReadings, latestEvaluations } from '#records';
import { Repository } from '#repository';

const flag = (name) => process.argv.includes(`--${name}`);
const [history, batch, runs] = flag('small') ? [400, 50, 3] : [20_000, 500, 9];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const repository = await Repository.open();
const names = ['short', 'long'].map((name) => `bench-records-${name}-${process.pid}`);
const create = (population) =>
  createCondition(repository, {
    population,
    name: 'low',
    expression: 'p < 2',
    parameters: [{ name: 'p', unit: 'bar' }],
  });
const evaluate = ({ id }, count) =>
  evaluateReadings(
    repository,
    Array(count).fill({ condition: id, values: [{ parameter: 'p', number: 27.5, unit: 'psi' }] }),
  );

const WORK = {
  'one reading': (condition) => evaluate(condition, 1),
  'a new condition': ({ population }) => create(population),
  'the latest result': ({ id }) => latestEvaluations(repository, [{ conditionId: id }]),
  [`${batch} readings`]: (condition) => evaluate(condition, batch),
};

try {
  const conditions = [await create(names[0]), await create(names[1])];
  for (let stored = 0; stored < history; stored += batch) await evaluate(conditions[1], batch);
  const rows = [];
  for (const [work, run] of Object.entries(WORK)) {
    const times = [[], []];
    for (let round = 0; round < runs; round++) {
      for (const [index, condition] of conditions.entries()) {
        const start = performance.now();
        await run(condition);
        times[index].push(performance.now() - start);
      }
    }
    const [short, long] = times.map(median);
    rows.push({
      work,
      history,
      shortMs: Math.round(short),
      longMs: Math.round(long),
      ratio: Number((long / short).toFixed(2)),
    });
  }
  if (flag('json')) console.log(JSON.stringify(rows));
  else console.table(rows);
} finally {
  for (const name of names) if (await repository.find(name)) await repository.delete(name);
  await repository.close();
}
