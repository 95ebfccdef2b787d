import type { Command } from 'commander';
import { StepgraphError } from '#problem';
import type { Repository, Revision } from '#repository';
import { withRepository, withRevision } from '../connection.js';
import type { Output } from '../output.js';
import { printable } from '../terminal.js';
import { instanceView, populationList, populationView } from '../views/populations.js';

const USERS_SHOWN = 50;

export function addPopulationCommands(program: Command, output: Output): void {
  program
    .command('list')
    .description('list the stored populations')
    .action(async () => {
      const populations = await withRepository(output, (repository) => repository.list());
      output.result({ populations }, () => populationList(populations));
    });

  program
    .command('show')
    .summary('show a population, or one of its instances')
    .description("Shows a population's revisions and entities, or one instance with its attributes and its users.")
    .argument('<pop>', 'a population')
    .argument('[id]', "an instance's number, as in 751 or '#751'")
    .action((population: string, id: string | undefined) => {
      const number = id === undefined ? undefined : instanceNumber(id);
      return withRevision(output, population, (repository, revision) =>
        number === undefined
          ? showPopulation(repository, revision, output)
          : showInstance(repository, revision, number, output),
      );
    });

  program
    .command('delete')
    .summary('delete a population or one revision')
    .description('Deletes every revision of a population, or with name@2 that revision alone.')
    .argument('<pop>', 'a population')
    .option('--force', 'delete it even though records point at its instances')
    .action(async (population: string, { force }: { force?: boolean }) => {
      const deleted = await withRepository(output, (repository) => repository.delete(population, { force }));
      output.result({ deleted }, () => deleted.map(({ name, revision }) => printable(`Deleted ${name}@${revision}.`)));
    });
}

function instanceNumber(id: string): number {
  const number = /^#?\d+$/.test(id) ? Number(id.replace('#', '')) : NaN;
  if (Number.isSafeInteger(number)) return number;
  throw new StepgraphError('USAGE', `'${id}' is no instance number. Write it as 751 or '#751'.`);
}

async function showPopulation(repository: Repository, population: Revision, output: Output): Promise<void> {
  const [revisions, types] = await Promise.all([repository.revisions(population.name), repository.types(population)]);
  output.warnings(population.warnings);
  output.result({ population, revisions, types }, () => populationView(population, revisions, types));
}

async function showInstance(repository: Repository, revision: Revision, id: number, output: Output): Promise<void> {
  const stored = (await repository.instances(revision, [id])).get(id);
  if (!stored) {
    const hint =
      revision.scope === 'all' ? '' : " Its scope is structure: 'stepgraph widen' gives every instance a node.";
    throw new StepgraphError('INSTANCE_NOT_FOUND', `${revision.name}@${revision.revision} has no #${id}.${hint}`);
  }
  const used = (await repository.users(revision, [id], { limit: USERS_SHOWN })).get(id) ?? { total: 0, users: [] };
  const { type, entities, line, text } = stored;
  const document = {
    instance: String(id),
    type,
    entities,
    line,
    text,
    attributes: Object.fromEntries(stored.attributes.map(({ name, value }) => [name, value])),
    users: used.users.map((user) => ({ instance: String(user.id), type: user.type, attribute: user.attribute })),
    userCount: used.total,
  };
  output.result(document, () => instanceView(stored, used.users, used.total));
}
