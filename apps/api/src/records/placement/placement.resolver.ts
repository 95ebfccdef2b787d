import { Args, Mutation, Query, Resolver } from '@nestjs/graphql';
import { createArea, createGroup, createRestriction, createSpacing, type ListOptions } from '#records';
import { type MountingRegion, mountingRegions, type PlacementGroup, placementGroups } from '#records';
import { type PlacementRestriction, placementRestrictions, type Requirement, type SpacingRequirement } from '#records';
import { spacingRequirements, updateGroup, updateRegion, updateRestriction, updateSpacing } from '#records';
import { type Connection, Requires } from '../../foundations.js';
import { RecordLoader } from '../record-loader.js';
import { RecordListArgs } from '../record.models.js';
import {
  CreateMountingAreaInput,
  CreatePlacementGroupInput,
  CreatePlacementRestrictionInput,
} from './placement.inputs.js';
import { CreateSpacingRequirementInput, RegionListArgs, RestrictionListArgs } from './placement.inputs.js';
import {
  UpdateMountingRegionInput,
  UpdatePlacementGroupInput,
  UpdatePlacementRestrictionInput,
} from './placement.inputs.js';
import { UpdateSpacingRequirementInput } from './placement.inputs.js';
import { MountingRegionConnection, MountingRegionModel, PlacementGroupConnection } from './placement.models.js';
import { PlacementGroupModel, PlacementRestrictionConnection, PlacementRestrictionModel } from './placement.models.js';
import { SpacingRequirementConnection, SpacingRequirementModel } from './placement.models.js';

/** A requirement's name is on another instance, where the database's search would not see it. */
function searching<T extends Requirement>({ search }: RecordListArgs): ListOptions<T> {
  const matches = ({ identifier, name, description }: T): boolean =>
    [identifier, name, description].some((text) => text?.toLowerCase().includes(search?.toLowerCase() ?? ''));
  return search ? { search: null, where: matches } : {};
}

@Resolver(() => SpacingRequirementModel)
export class PlacementResolver {
  constructor(private readonly records: RecordLoader) {}

  @Query(() => SpacingRequirementConnection)
  @Requires('read')
  spacingRequirements(@Args() args: RecordListArgs): Promise<Connection<SpacingRequirement>> {
    return this.records.list(spacingRequirements, args, searching(args));
  }

  @Query(() => PlacementGroupConnection)
  @Requires('read')
  placementGroups(@Args() args: RecordListArgs): Promise<Connection<PlacementGroup>> {
    return this.records.list(placementGroups, args, searching(args));
  }

  @Query(() => PlacementRestrictionConnection)
  @Requires('read')
  placementRestrictions(@Args() args: RestrictionListArgs): Promise<Connection<PlacementRestriction>> {
    return this.records.list(placementRestrictions, args, { ...searching(args), having: { kind: args.kind } });
  }

  @Query(() => MountingRegionConnection)
  @Requires('read')
  mountingRegions(@Args() args: RegionListArgs): Promise<Connection<MountingRegion>> {
    return this.records.list(mountingRegions, args, { having: { kind: args.kind } });
  }

  @Mutation(() => SpacingRequirementModel)
  @Requires('write')
  createSpacingRequirement(@Args('input') input: CreateSpacingRequirementInput): Promise<SpacingRequirement> {
    return createSpacing(this.records.repository, input);
  }

  @Mutation(() => SpacingRequirementModel)
  @Requires('write')
  updateSpacingRequirement(@Args('input') input: UpdateSpacingRequirementInput): Promise<SpacingRequirement> {
    return updateSpacing(this.records.repository, input);
  }

  @Mutation(() => PlacementGroupModel)
  @Requires('write')
  createPlacementGroup(@Args('input') input: CreatePlacementGroupInput): Promise<PlacementGroup> {
    return createGroup(this.records.repository, input);
  }

  @Mutation(() => PlacementGroupModel)
  @Requires('write')
  updatePlacementGroup(@Args('input') input: UpdatePlacementGroupInput): Promise<PlacementGroup> {
    return updateGroup(this.records.repository, input);
  }

  @Mutation(() => PlacementRestrictionModel)
  @Requires('write')
  createPlacementRestriction(@Args('input') input: CreatePlacementRestrictionInput): Promise<PlacementRestriction> {
    return createRestriction(this.records.repository, input);
  }

  @Mutation(() => PlacementRestrictionModel)
  @Requires('write')
  updatePlacementRestriction(@Args('input') input: UpdatePlacementRestrictionInput): Promise<PlacementRestriction> {
    return updateRestriction(this.records.repository, input);
  }

  @Mutation(() => MountingRegionModel, { description: 'A volume needs a shape model, so it can only come in a file.' })
  @Requires('write')
  createMountingArea(@Args('input') input: CreateMountingAreaInput): Promise<MountingRegion> {
    return createArea(this.records.repository, input);
  }

  @Mutation(() => MountingRegionModel)
  @Requires('write')
  updateMountingRegion(@Args('input') input: UpdateMountingRegionInput): Promise<MountingRegion> {
    return updateRegion(this.records.repository, input);
  }
}
