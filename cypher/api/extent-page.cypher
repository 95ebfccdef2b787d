// One page of the instances of some types, by number.
UNWIND $types AS type
MATCH (n:Instance {_population: $population, _type: type})
RETURN n._id AS id ORDER BY id SKIP $offset LIMIT $limit
