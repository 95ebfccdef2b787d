// One page of the numbers of the instances of $entities, and how many there are.
// Without the subquery the planner may read the whole population and join it to the types.
MATCH (t:InstanceType {_population: $population})
WHERE any(entity IN $entities WHERE entity IN t.entities)
CALL (t) {
  MATCH (n:Instance {_population: $population, _type: t.name})
  USING INDEX SEEK n:Instance(_population, _type)
  RETURN n
}
WITH n
WHERE all(key IN keys($equal) WHERE n[key] = $equal[key])
  AND ($search IS NULL OR any(key IN $searched WHERE toLower(toStringOrNull(n[key])) CONTAINS toLower($search)))
WITH n._id AS id
ORDER BY id
WITH collect(id) AS ids
RETURN ids[$offset..$offset + $limit] AS ids, size(ids) AS total
