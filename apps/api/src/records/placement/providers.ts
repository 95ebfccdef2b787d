import type { Type } from '@nestjs/common';
import { Args, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { byRevision, type Component, type ComponentRequirements, mountingRegions, placementComponents } from '#records';
import { placementGroups, placementRestrictions, requirementsFor, spacingRequirements } from '#records';
import { type Connection, listField, Loaders, PageArgs, pageOf, RequestLoaders, Requires } from '../../foundations.js';
import { RecordLoader } from '../record-loader.js';
import { ItemConnection, RecordListArgs } from '../record.models.js';
import { byIdQuery, deleteMutation } from '../standard-resolvers.js';
import * as models from './placement.models.js';
import { PlacementResolver } from './placement.resolver.js';

const { PlacementComponentModel, PlacementGroupModel, PlacementRestrictionModel, SpacingRequirementModel } = models;

@Resolver(() => PlacementComponentModel)
class ComponentsResolver {
  constructor(private readonly records: RecordLoader) {}

  @Query(() => models.PlacementComponentConnection)
  @Requires('read')
  placementComponents(@Args() args: RecordListArgs): Promise<Connection<Component>> {
    return this.records.list(placementComponents, args);
  }
}

/** A field of a component that lists the requirements of one kind which apply to it. */
function applicableField(name: keyof ComponentRequirements, connection: Type): Type {
  @Resolver(() => PlacementComponentModel)
  class ApplicableResolver {
    constructor(private readonly records: RecordLoader) {}

    @ResolveField(name, () => connection, { description: 'Those that apply to it, each with its `reasons`.' })
    async list(
      @Parent() component: Component,
      @Args() args: PageArgs,
      @Loaders() loaders: RequestLoaders,
    ): Promise<Connection<unknown>> {
      const { repository } = this.records;
      const found = await loaders.load('component requirements', component, (all) =>
        byRevision(repository, all, (revision, asked) => requirementsFor(repository, revision, asked)),
      );
      return pageOf<unknown>(found?.[name] ?? [], args);
    }
  }
  return ApplicableResolver;
}

export const PLACEMENT_PROVIDERS = [
  PlacementResolver,
  ...[SpacingRequirementModel, PlacementGroupModel, PlacementRestrictionModel].map((model) =>
    listField<'assignedTo'>(model, 'assignedTo', ItemConnection),
  ),

  byIdQuery('spacingRequirement', spacingRequirements, SpacingRequirementModel),
  deleteMutation('deleteSpacingRequirement', spacingRequirements),
  listField(models.SpacingSideModel, 'members', ItemConnection),

  byIdQuery('placementGroup', placementGroups, PlacementGroupModel),
  deleteMutation('deletePlacementGroup', placementGroups),
  listField(PlacementGroupModel, 'components', ItemConnection),
  listField(PlacementGroupModel, 'requirements', ItemConnection, 'Those that it derives from.'),
  listField(PlacementGroupModel, 'regions', models.MountingRegionConnection),

  byIdQuery('placementRestriction', placementRestrictions, PlacementRestrictionModel),
  deleteMutation('deletePlacementRestriction', placementRestrictions),
  byIdQuery('mountingRegion', mountingRegions, models.MountingRegionModel),
  deleteMutation('deleteMountingRegion', mountingRegions),

  ComponentsResolver,
  byIdQuery('placementComponent', placementComponents, PlacementComponentModel),
  listField(PlacementComponentModel, 'assemblies', ItemConnection),
  applicableField('groups', models.PlacementGroupConnection),
  applicableField('spacingRequirements', models.SpacingRequirementConnection),
  applicableField('restrictions', models.PlacementRestrictionConnection),
];
