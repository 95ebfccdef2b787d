import { checkPopulation, type Report } from '#checking';
import { loadCypher } from '#graph';
import { exchangeFileOf, type InstanceRecord, newFrame } from '#part21';
import { bind, type Finding } from '#population';
import { StepgraphError } from '#problem';
import type { Draft } from './draft.js';
import { cypherWithRoles } from './excerpt.js';
import { referencesOf, typeNamed, typeNameOf } from './instance-writer.js';
import { EVERYTHING } from './reading.js';
import { ANY_ROLE, rolesReadBy } from './rule-reach.js';

const FINDINGS_NAMED = 5;

/**
 * Refuses a draft that would give the population a finding which it does not have yet. Only the instances that the
 * rules can reach from the change are read, so the cost does not grow with the population.
 */
export async function requireSound(draft: Draft): Promise<void> {
  const before = await neighbourhoodOf(draft);
  const after = new Map(before);
  for (const id of draft.removed) after.delete(id);
  for (const instance of draft.written()) after.set(instance.id, instance);

  const report = check(draft, after.values());
  if (report.rules.errors > 0) {
    const reasons = report.warnings.map(({ message }) => message).join(' ');
    throw new StepgraphError(
      'RULE_UNDECIDED',
      `Nothing was written, as a rule has no verdict. ${reasons}`,
      'environment',
    );
  }
  // A global rule without an offender speaks of whole extents, which are not here.
  const findings = report.findings.filter(({ instance }) => instance !== null);
  if (findings.length === 0) return;
  const key = ({ rule, instance }: Finding): string => `${rule} ${instance}`;
  const old = new Set(check(draft, before.values()).findings.map(key));
  const broken = findings.filter((finding) => !old.has(key(finding)));
  if (broken.length === 0) return;
  const named = broken
    .slice(0, FINDINGS_NAMED)
    .map(({ rule, instance, message }) => `${rule} on #${instance}: ${message}`);
  throw new StepgraphError('RULE_VIOLATED', `Nothing was written, as it would break ${named.join('; and ')}`);
}

function check({ schema, editor }: Draft, instances: Iterable<InstanceRecord>): Report {
  const { name } = editor.revision;
  return checkPopulation(bind(exchangeFileOf(newFrame({ schema: schema.name, name }), instances), schema), name);
}

/** The stored instances whose verdicts the draft can change, and all that their rules read. */
async function neighbourhoodOf(draft: Draft): Promise<Map<number, InstanceRecord>> {
  const { schema, editor } = draft;
  const population = editor.revision.key;
  const written = draft.written();
  const census = await editor.read<{ name: string }>(loadCypher('records/census'), { population });
  const names = new Set([...census.map(({ name }) => name), ...written.map(typeNameOf)]);
  const ruled = [...names].filter((name) => typeNamed(schema, name).entities.some(({ rules }) => rules.length > 0));
  const roles = new Set(
    ruled.flatMap((name) => typeNamed(schema, name).entities.flatMap((it) => [...rolesReadBy(it)])),
  );

  const usersOf = async (ids: readonly number[], types: readonly string[] | null): Promise<number[]> => {
    const stored = ids.filter((id) => !draft.added.has(id));
    if (stored.length === 0 || (types === null && roles.size === 0)) return [];
    const inAnyRole = types !== null || roles.has(ANY_ROLE);
    const text = inAnyRole ? loadCypher('records/referrers') : cypherWithRoles('role-users', [...roles].sort());
    const parameters = { population, ids: stored, types, limit: BigInt(EVERYTHING.limit) };
    return (await editor.read<{ id: number }>(text, parameters)).map(({ id }) => id);
  };

  const changed = await draft.stored([...draft.replaced.keys(), ...draft.removed]);
  const references = [...written, ...changed.values()].flatMap((instance) => referencesOf(schema, instance));
  const usageChanged = references.filter(({ attribute }) => roles.has(attribute) || roles.has(ANY_ROLE));
  const dependents = await usersOf(
    [...new Set([...draft.replaced.keys(), ...usageChanged.map(({ id }) => id)])],
    ruled,
  );

  const found = new Map<number, InstanceRecord>();
  let frontier = [...changed.keys(), ...references.map(({ id }) => id), ...dependents];
  while (frontier.length > 0) {
    const reached = await draft.stored(new Set(frontier.filter((id) => !found.has(id))));
    for (const [id, instance] of reached) found.set(id, instance);
    const targets = [...reached.values()].flatMap((instance) => referencesOf(schema, instance).map(({ id }) => id));
    frontier = [...targets, ...(await usersOf([...reached.keys()], null))];
  }
  return found;
}
