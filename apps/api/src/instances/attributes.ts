import { Inject, Injectable } from '@nestjs/common';
import { type InverseAttribute, isAggregate } from '#express';
import type { Repository } from '#repository';
import type { RequestLoaders } from '../graphql/context.js';
import { attributesOfEntities } from '../schemas/narrowest-attributes.js';
import { ReaderThreads } from '../threads/reader-threads.js';
import { REPOSITORY } from '../tokens.js';
import { InstanceLoader } from './instance-loader.js';
import type { AttributeModel, InstanceModel } from './instance.models.js';

const ALL = { offset: 0, limit: 2 ** 31 };

/** The values of an instance's attributes, of each kind. */
@Injectable()
export class Attributes {
  constructor(
    @Inject(REPOSITORY) private readonly repository: Repository,
    private readonly instances: InstanceLoader,
    private readonly readers: ReaderThreads,
  ) {}

  explicit({ stored, storedIn }: InstanceModel): AttributeModel[] {
    return stored.attributes.map((attribute) => ({ ...attribute, kind: 'explicit', storedIn }));
  }

  async derived(instance: InstanceModel, loaders: RequestLoaders): Promise<AttributeModel[]> {
    const { storedIn, entities, stored } = instance;
    const declared = attributesOfEntities(entities, await this.repository.schemaOf(storedIn));
    if (!declared.some(({ kind }) => kind === 'derived')) return [];
    const values = await loaders.load(`derived in ${storedIn.key}`, { id: stored.id, entities }, (subjects) =>
      this.readers.run('derive', storedIn, subjects),
    );
    return values.map((value) => ({ ...value, kind: 'derived', storedIn }));
  }

  async inverse({ storedIn, entities, stored }: InstanceModel, loaders: RequestLoaders): Promise<AttributeModel[]> {
    const declared = attributesOfEntities(entities, await this.repository.schemaOf(storedIn));
    const inverses = declared.filter((attribute): attribute is InverseAttribute => attribute.kind === 'inverse');
    if (inverses.length === 0) return [];
    const [users, types] = await Promise.all([
      this.instances.users(storedIn, stored.id, ALL, loaders),
      this.instances.types(storedIn, loaders),
    ]);
    return inverses.map(({ name, type, role: { entity, attribute } }) => {
      const ofEntity = types.filter(({ entities }) => entities.includes(entity.name));
      const keys = [attribute.name, `${attribute.entity.name}.${attribute.name}`];
      const inRole = users.nodes.filter(
        (user) => keys.includes(user.attribute) && ofEntity.some(({ name }) => name === user.type),
      );
      if (ofEntity.some(({ omitted }) => omitted > 0)) {
        const message = `The scope '${storedIn.scope}' leaves instances of ${entity.name} without a node.`;
        return { name, kind: 'inverse', error: { code: 'OUT_OF_SCOPE', message }, references: [], storedIn };
      }
      const references = [...new Set(inRole.map(({ id }) => id))].sort((a, b) => a - b);
      const members = references.map((id) => ({ instance: String(id) }));
      return { name, kind: 'inverse', value: isAggregate(type) ? members : members[0], references, storedIn };
    });
  }
}
