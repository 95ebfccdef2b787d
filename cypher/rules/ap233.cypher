// Generated from schemas/ap233.exp by npm run rule-queries.

// constrained_general_parameter_relationship.wr1: has_class(relating, required_class.id) AND has_class(related, required_class.id)
MATCH (type:InstanceType {_population: $population}) WHERE 'constrained_general_parameter_relationship' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH self, head([(self)-[:REQUIRED_CLASS]->(class) | class.id]) AS id
WHERE NOT toBoolean(
  (
    id
    IN head([
      (self)-[:RELATING]->(relating)
      | COLLECT {
        UNWIND labels(relating) AS label
        WITH *
        WHERE label = toLower(label)
        UNWIND split(
          coalesce(
            {
              independent_property: 'independent_property condition_parameter_item represented_definition property_assignment_select classification_item identification_item date_or_date_time_item activity_item'
            }[label],
            label
          ),
          ' '
        ) AS name
        RETURN 'AP233.' + toUpper(name)
      }
      + [(relating)<-[:ITEMS]-(:classification_assignment)-[:ASSIGNED_CLASS]->(class) | class.id]
    ])
  )
)
OR NOT toBoolean(
  (
    id
    IN head([
      (self)-[:RELATED]->(related)
      | COLLECT {
        UNWIND labels(related) AS label
        WITH *
        WHERE label = toLower(label)
        UNWIND split(
          coalesce(
            {
              independent_property: 'independent_property condition_parameter_item represented_definition property_assignment_select classification_item identification_item date_or_date_time_item activity_item'
            }[label],
            label
          ),
          ' '
        ) AS name
        RETURN 'AP233.' + toUpper(name)
      }
      + [(related)<-[:ITEMS]-(:classification_assignment)-[:ASSIGNED_CLASS]->(class) | class.id]
    ])
  )
)
RETURN self._id AS instance;

// representation.wr1: EXISTS(name) OR (TYPEOF(SELF) <> TYPEOF(SELF\representation))
MATCH (type:InstanceType {_population: $population}) WHERE 'representation' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WHERE self.name IS NULL AND NOT (self:probability|probability_generator|property_value_representation)
RETURN self._id AS instance;

// representation_context.representations_in_context: representations_in_context : SET [1:?] OF representation FOR context_of_items
MATCH (type:InstanceType {_population: $population}) WHERE 'representation_context' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH * SKIP 0
WHERE NOT EXISTS { MATCH (self)<-[:CONTEXT_OF_ITEMS]-(representation:representation) }
RETURN self._id AS instance;

// measure_item.wr1: SIZEOF(USEDIN(SELF, 'AP233.REPRESENTATION.ITEMS')) >= 1
MATCH (type:InstanceType {_population: $population}) WHERE 'measure_item' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH * SKIP 0
WHERE NOT EXISTS { MATCH (self)<-[:ITEMS]-(representation:representation) }
RETURN self._id AS instance;

// numerical_item_with_global_unit.wr1: SIZEOF(QUERY(holder <* USEDIN(SELF, 'AP233.REPRESENTATION.ITEMS') | ('AP233.PROPERTY_VALUE_REPRESENTATION' IN TYPEOF(holder)) AND EXISTS(holder.context_of_items\numerical_representation_context.units))) >= 1
MATCH (type:InstanceType {_population: $population}) WHERE 'numerical_item_with_global_unit' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH * SKIP 0
WHERE NOT EXISTS {
  MATCH (self)<-[:ITEMS]-(holder:representation)
  WHERE holder:property_value_representation
  WITH * SKIP 0
  WHERE head([
    (holder)-[:CONTEXT_OF_ITEMS]->(context)
    | CASE
      WHEN context:numerical_representation_context THEN
        CASE WHEN context._size_units IS NOT NULL THEN [(context)-[:UNITS]->(member) | member] END
    END
  ]) IS NOT NULL
  RETURN true
}
RETURN self._id AS instance;

// time_offset.wr1: (hour_offset >= 0) AND (hour_offset <= 23)
MATCH (type:InstanceType {_population: $population}) WHERE 'time_offset' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WHERE self.hour_offset < 0 OR self.hour_offset > 23
RETURN self._id AS instance;

// time_offset.wr2: (actual_minute_offset >= 0) AND (actual_minute_offset <= 59)
MATCH (type:InstanceType {_population: $population}) WHERE 'time_offset' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WITH self, coalesce(self.minute_offset, 0) AS actual_minute_offset
WHERE actual_minute_offset < 0 OR actual_minute_offset > 59
RETURN self._id AS instance;

// time_offset.wr3: (sense <> exact) OR ((hour_offset = 0) AND (actual_minute_offset = 0))
MATCH (type:InstanceType {_population: $population}) WHERE 'time_offset' IN type.entities
WITH type.name AS type
MATCH (self:Instance {_population: $population, _type: type})
USING INDEX SEEK self:Instance(_population, _type)
WHERE self.sense = 'exact' AND (self.hour_offset <> 0 OR coalesce(self.minute_offset, 0) <> 0)
RETURN self._id AS instance;

// month_in_year_number.wr1: (SELF >= 1) AND (SELF <= 12)
MATCH (type:InstanceType {_population: $population}) WHERE 'calendar_date' IN type.entities
WITH type.name AS type
MATCH (owner:Instance {_population: $population, _type: type})
USING INDEX SEEK owner:Instance(_population, _type)
WHERE CASE
  WHEN owner.month_component IS NOT NULL THEN owner.month_component < 1 OR owner.month_component > 12
END
RETURN owner._id AS instance;

// day_in_month_number.wr1: (SELF >= 1) AND (SELF <= 31)
MATCH (type:InstanceType {_population: $population}) WHERE 'calendar_date' IN type.entities
WITH type.name AS type
MATCH (owner:Instance {_population: $population, _type: type})
USING INDEX SEEK owner:Instance(_population, _type)
WHERE CASE
  WHEN owner.day_component IS NOT NULL THEN owner.day_component < 1 OR owner.day_component > 31
END
RETURN owner._id AS instance;

// hour_in_day.wr1: (SELF >= 0) AND (SELF <= 23)
MATCH (type:InstanceType {_population: $population}) WHERE 'local_time' IN type.entities
WITH type.name AS type
MATCH (owner:Instance {_population: $population, _type: type})
USING INDEX SEEK owner:Instance(_population, _type)
WHERE CASE
  WHEN owner.hour_component IS NOT NULL THEN owner.hour_component < 0 OR owner.hour_component > 23
END
RETURN owner._id AS instance;

// minute_in_hour.wr1: (SELF >= 0) AND (SELF <= 59)
MATCH (type:InstanceType {_population: $population}) WHERE 'local_time' IN type.entities
WITH type.name AS type
MATCH (owner:Instance {_population: $population, _type: type})
USING INDEX SEEK owner:Instance(_population, _type)
WHERE CASE
  WHEN owner.minute_component IS NOT NULL THEN
    owner.minute_component < 0 OR owner.minute_component > 59
END
RETURN owner._id AS instance;

// second_in_minute.wr1: (SELF >= 0.0) AND (SELF <= 60.0)
MATCH (type:InstanceType {_population: $population}) WHERE 'local_time' IN type.entities
WITH type.name AS type
MATCH (owner:Instance {_population: $population, _type: type})
USING INDEX SEEK owner:Instance(_population, _type)
WHERE CASE
  WHEN owner.second_component IS NOT NULL THEN
    owner.second_component + 0.0 < 0.0 OR owner.second_component > 60.0
END
RETURN owner._id AS instance;
