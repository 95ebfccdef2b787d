// The products of the latest revisions whose id or name holds $containing, found on the text index.
MATCH (product:product)
WHERE product._search CONTAINS $containing
  AND ($exactly IS NULL OR product.id = $exactly OR product.name = $exactly)
MATCH (revision:Revision {key: product._population})
WHERE revision.latest
WITH revision, product ORDER BY revision.name, product._id
WITH collect(product {.id, .name, instance: product._id, population: revision.name, revision: revision.revision}) AS found
RETURN size(found) AS total, found[$from..coalesce($to, size(found))] AS products
