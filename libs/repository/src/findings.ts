import { structuralFindings, type Finding, type Population } from '#population';

/** The findings that are settled when a file is bound, and are stored with its revision. */
export async function findingsOf(population: Population): Promise<Finding[]> {
  const { Judge } = await import('#evaluator');
  return structuralFindings(population, { evaluateBound: new Judge(population.schema, population).evaluateBound });
}
