// One page of all instances. The range lets the index give them in order.
MATCH (n:Instance {_population: $population}) WHERE n._id >= 0
RETURN n._id AS id ORDER BY n._population, id SKIP $offset LIMIT $limit
