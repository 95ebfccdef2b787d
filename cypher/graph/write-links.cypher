// Relationships whose ends were written by different batches.
UNWIND $links AS link
UNWIND range(0, size(link.from) - 1) AS i
WITH link.type AS type, link.attribute AS attribute, toInteger(link.positions[i]) AS position,
     toInteger(link.from[i]) AS from, toInteger(link.to[i]) AS to
MATCH (user:Instance {_population: $population, _id: from})
USING INDEX SEEK user:Instance(_population, _id)
MATCH (used:Instance {_population: $population, _id: to})
USING INDEX SEEK used:Instance(_population, _id)
CREATE (user)-[:$(type) {position: position, attribute: attribute}]->(used)
RETURN count(*) AS written
