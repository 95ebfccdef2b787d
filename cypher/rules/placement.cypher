// Generated from schemas/placement.exp by npm run rule-queries.

// item_restricted_requirement.wr1: NOT (basis :=: SELF)
MATCH (type:InstanceType {_population: $population}) WHERE 'item_restricted_requirement' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH * SKIP 0
WHERE head([(self)-[:BASIS]->(basis) | basis]) = self
RETURN self._id AS instance;

// placement_group_requirement_definition.wr1: SIZEOF(requirement) > 0
MATCH (type:InstanceType {_population: $population}) WHERE 'placement_group_requirement_definition' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH * SKIP 0
WHERE NOT EXISTS {
  MATCH (self)<-[:RELATING_VIEW]-(link:view_definition_relationship)
  WHERE link:requirement_view_definition_relationship
  AND link.relation_type IN ['derived_from', 'derived from']
  MATCH (link)-[:RELATED_VIEW]->(view)
  RETURN true
}
RETURN self._id AS instance;

// placement_group_requirement_definition.wr2: NOT EXISTS(name)
MATCH (type:InstanceType {_population: $population}) WHERE 'placement_group_requirement_definition' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WHERE self.name IS NOT NULL
RETURN self._id AS instance;

// placement_group_requirement_definition.composition: composition : SET [1:?] OF component_group_assignment FOR associated_group
MATCH (type:InstanceType {_population: $population}) WHERE 'placement_group_requirement_definition' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH * SKIP 0
WHERE NOT EXISTS { MATCH (self)<-[:ASSOCIATED_GROUP]-(assignment:component_group_assignment) }
RETURN self._id AS instance;

// component_placement_restriction_assignment.wr1: EXISTS(volume) OR EXISTS(area)
MATCH (type:InstanceType {_population: $population}) WHERE 'component_placement_restriction_assignment' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH * SKIP 0
WHERE head([(self)-[:VOLUME]->(volume) | volume]) IS NULL
AND head([(self)-[:AREA]->(area) | area]) IS NULL
RETURN self._id AS instance;

// mounting_restriction_area.wr1: SIZEOF(QUERY(model <* element_shape | 'PLACEMENT.CONSTRUCTIVE_GEOMETRY' IN TYPEOF(model))) = SIZEOF(element_shape)
MATCH (type:InstanceType {_population: $population}) WHERE 'mounting_restriction_area' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH self, [(self)<-[:ASSOCIATED_ELEMENT]-(model:non_feature_shape_model) | model] AS element_shape
WHERE size([model IN element_shape WHERE (model:constructive_geometry)]) <> size(element_shape)
RETURN self._id AS instance;

// mounting_restriction_volume.volume: volume : non_feature_shape_model FOR associated_element
MATCH (type:InstanceType {_population: $population}) WHERE 'mounting_restriction_volume' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH * SKIP 0
WHERE size([(self)<-[:ASSOCIATED_ELEMENT]-(model:non_feature_shape_model) | model]) <> 1
RETURN self._id AS instance;

// requirement_view_definition_relationship.wr1: NOT (relating_view :=: related_view)
MATCH (type:InstanceType {_population: $population}) WHERE 'requirement_view_definition_relationship' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH * SKIP 0
WHERE head([(self)-[:RELATING_VIEW]->(view) | view]) = head([(self)-[:RELATED_VIEW]->(view) | view])
RETURN self._id AS instance;

// length_data_element.wr1: NOT (value_component < 0.0)
MATCH (type:InstanceType {_population: $population}) WHERE 'length_data_element' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WHERE CASE
  WHEN (self.value_component IS :: INTEGER NOT NULL | FLOAT NOT NULL) THEN
    self.value_component + 0.0 < 0.0
END
RETURN self._id AS instance;

// length_data_element.wr2: 'PLACEMENT.LENGTH_UNIT' IN TYPEOF(unit)
MATCH (type:InstanceType {_population: $population}) WHERE 'length_data_element' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH * SKIP 0
WHERE NOT head([(self)-[:UNIT]->(unit) | unit:length_unit])
RETURN self._id AS instance;
