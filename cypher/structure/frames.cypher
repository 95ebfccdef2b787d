// The location and axes of some placements and transformation operators, and the representations that list them.
// Each of $items is a population and an instance number.
UNWIND $items AS wanted
MATCH (item:Instance {_population: wanted[0], _id: wanted[1]}) USING INDEX SEEK item:Instance(_population, _id)
WHERE item:placement OR item:cartesian_transformation_operator
RETURN wanted[0] AS population,
  wanted[1] AS item,
  item:cartesian_transformation_operator AS operator,
  item.scale AS scale,
  head([(item)-[:LOCATION|LOCAL_ORIGIN]->(point) | point.coordinates]) AS location,
  head([(item)-[:REF_DIRECTION|AXIS1]->(direction) | direction.direction_ratios]) AS x,
  head([(item)-[:AXIS2]->(direction) | direction.direction_ratios]) AS y,
  head([(item)-[:AXIS|AXIS3]->(direction) | direction.direction_ratios]) AS z,
  [(holder:representation)-[:ITEMS]->(item) | holder._id] AS holders
