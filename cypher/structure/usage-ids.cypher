// What the file calls some usages. Each of $usages is a population and an instance number.
UNWIND $usages AS wanted
MATCH (usage:Instance {_population: wanted[0], _id: wanted[1]}) USING INDEX SEEK usage:Instance(_population, _id)
RETURN wanted[0] AS population, wanted[1] AS usage, [usage.id, usage.name, usage.reference_designator] AS names
