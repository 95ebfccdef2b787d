// The products that some instances are about. An occurrence and what places it are about its component, and geometry
// is about the products in whose shape it is.
UNWIND $instances AS id
MATCH (start:Instance {_population: $population, _id: id}) USING INDEX SEEK start:Instance(_population, _id)
CALL (start) {
  RETURN start AS subject
  UNION
  MATCH (start)<-[:TRANSFORMATION_OPERATOR*0..1]-()<-[:REPRESENTATION_RELATION]-(subject)
  RETURN subject
  UNION
  WITH start WHERE start:representation_item OR start:founded_item
  MATCH (start) (()<--(:representation_item|founded_item|definitional_representation)){0,24} ()
    <-[:ITEMS]-(subject:representation)
  RETURN DISTINCT subject
}
// Many instances share one shape, and an assembly's shape has many relationships.
WITH subject, collect(id) AS ids
WITH ids, subject, [subject] + [
  (subject)<-[:REP_1|REP_2]-(:shape_representation_relationship&!representation_relationship_with_transformation)
    -[:REP_1|REP_2]->(other) | other
] AS shapes
UNWIND reduce(links = [subject], shape IN shapes | links + [(shape)<-[:USED_REPRESENTATION]-(link) | link]) AS link
MATCH (link)-[:REPRESENTED_PRODUCT_RELATION|DEFINITION|OF_SHAPE|RELATED_PRODUCT_DEFINITION|FORMATION|OF_PRODUCT*0..8]
  ->(product:product)
UNWIND ids AS id
WITH DISTINCT id, product ORDER BY product._id
RETURN id AS instance, collect(product {.id, .name, instance: product._id}) AS products
