MATCH (t:InstanceType {_population: $population})
RETURN t.name AS name, t.entities AS entities
