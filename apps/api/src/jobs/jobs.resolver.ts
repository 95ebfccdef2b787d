import { Inject } from '@nestjs/common';
import { Args, Mutation, Query, Resolver, Subscription } from '@nestjs/graphql';
import { checkName, type Repository } from '#repository';
import { Requires } from '../access/requires.js';
import { type Connection, pageOf } from '../graphql/connection.js';
import { REPOSITORY } from '../tokens.js';
import type { Job } from './job.js';
import { JobQueue } from './job-queue.js';
import { JobArgs, JobConnection, JobFilterArgs, JobModel, StartCheckInput, StartImportInput } from './job.models.js';

const resolve = (job: Job): Job => job;

@Resolver(() => JobModel)
export class JobsResolver {
  constructor(
    @Inject(REPOSITORY) private readonly repository: Repository,
    private readonly queue: JobQueue,
  ) {}

  @Query(() => JobModel, { nullable: true })
  @Requires('read')
  job(@Args() { id }: JobArgs): Promise<Job | undefined> {
    return this.queue.find(id);
  }

  @Query(() => JobConnection, { description: 'The newest first.' })
  @Requires('read')
  async jobs(@Args() args: JobFilterArgs): Promise<Connection<Job>> {
    const wanted = ({ state, population }: Job): boolean =>
      state === (args.state ?? state) && population === (args.population ?? population);
    return pageOf((await this.queue.list()).filter(wanted), args);
  }

  @Mutation(() => JobModel)
  @Requires('write')
  startImport(@Args('input') { name, text, check, schema, scope }: StartImportInput): Promise<Job> {
    checkName(name);
    const options = { check: check ?? false, schema: schema ?? undefined, scope: scope ?? undefined };
    return this.queue.submit({ kind: 'import', population: name, file: name, ...options }, [Buffer.from(text)]);
  }

  @Mutation(() => JobModel)
  @Requires('write')
  async startCheck(@Args('input') input: StartCheckInput): Promise<Job> {
    const { name, revision } = await this.repository.resolve(input.population);
    return this.queue.submit({
      kind: 'check',
      population: name,
      revision,
      rule: input.rule ?? undefined,
      ignore: input.ignore ?? undefined,
      rules: input.rules ?? undefined,
      asPublished: input.asPublished ?? undefined,
    });
  }

  @Mutation(() => JobModel, { description: 'A running job is CANCELLED once it has cleaned up.' })
  @Requires('write')
  cancelJob(@Args() { id }: JobArgs): Promise<Job> {
    return this.queue.cancel(id);
  }

  @Subscription(() => JobModel, { resolve, description: 'The job as it is, then each change until it is over.' })
  @Requires('read')
  jobProgress(@Args() { id }: JobArgs): Promise<AsyncIterator<Job>> {
    return this.queue.watch(id);
  }

  @Subscription(() => JobModel, { resolve, description: 'Each change of any job from now on.' })
  @Requires('read')
  jobChanged(): AsyncIterator<Job> {
    return this.queue.watchAll();
  }
}
