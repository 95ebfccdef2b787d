// The products of some populations whose id or name is $exactly, or holds $containing; with neither, all of them.
UNWIND $populations AS population
MATCH (type:InstanceType {_population: population})
WHERE 'product' IN type.entities
CALL (population, type) {
  MATCH (product:Instance {_population: population, _type: type.name}) USING INDEX SEEK product:Instance(_population, _type)
  RETURN product
}
WITH population, product
WHERE ($containing IS NULL OR product._search CONTAINS $containing)
  AND ($exactly IS NULL OR product.id = $exactly OR product.name = $exactly)
MATCH (revision:Revision {key: population})
WITH revision, product ORDER BY revision.name, product._id
WITH collect(product {.id, .name, instance: product._id, population: revision.name, revision: revision.revision}) AS found
RETURN size(found) AS total, found[$from..coalesce($to, size(found))] AS products
