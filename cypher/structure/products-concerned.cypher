// The products that some instances are about. An occurrence is about its component, and geometry is about the
// products in whose shape it is.
UNWIND $instances AS id
MATCH (start:Instance {_population: $population, _id: id})
CALL (start) {
  RETURN start AS subject
  UNION
  MATCH (start)<-[:REPRESENTATION_RELATION]-(subject)
  RETURN subject
  UNION
  MATCH (start:representation_item|founded_item|representation)<-[*0..24]-(shape:representation)
  WITH DISTINCT shape
  UNWIND [shape] + [
    (shape)<-[:REP_1|REP_2]-(:shape_representation_relationship&!representation_relationship_with_transformation)
      -[:REP_1|REP_2]->(other) | other
  ] AS joined
  MATCH (joined)<-[:USED_REPRESENTATION]-(subject)
  RETURN subject
}
MATCH (subject)-[:REPRESENTED_PRODUCT_RELATION|DEFINITION|OF_SHAPE|RELATED_PRODUCT_DEFINITION|FORMATION|OF_PRODUCT*0..8]
  ->(product:product)
WITH DISTINCT id, product ORDER BY product._id
RETURN id AS instance, collect(product {.id, .name, instance: product._id}) AS products
