// Format 1, as docs/graph.md describes it.
CREATE CONSTRAINT stepgraph_store IF NOT EXISTS FOR (s:StepgraphStore) REQUIRE s.id IS UNIQUE;

CREATE INDEX instance_id IF NOT EXISTS FOR (n:Instance) ON (n._population, n._id);
CREATE INDEX instance_type IF NOT EXISTS FOR (n:Instance) ON (n._population, n._type);
CREATE INDEX instance_type_population IF NOT EXISTS FOR (t:InstanceType) ON (t._population);
CREATE TEXT INDEX product_search IF NOT EXISTS FOR (p:product) ON (p._search);

CREATE CONSTRAINT population_name IF NOT EXISTS FOR (p:Population) REQUIRE p.name IS UNIQUE;
CREATE INDEX revision_key IF NOT EXISTS FOR (r:Revision) ON (r.key);
CREATE CONSTRAINT schema_text_digest IF NOT EXISTS FOR (s:SchemaText) REQUIRE s.digest IS UNIQUE;
CREATE INDEX chunk_position IF NOT EXISTS FOR (c:Chunk) ON (c._population, c.content, c.position);

// What is being written or removed.
CREATE CONSTRAINT draft_token IF NOT EXISTS FOR (d:Draft) REQUIRE d.token IS UNIQUE;

// Stored checks.
CREATE CONSTRAINT check_run_id IF NOT EXISTS FOR (r:CheckRun) REQUIRE r.id IS UNIQUE;
CREATE INDEX check_run_population IF NOT EXISTS FOR (r:CheckRun) ON (r._population);
CREATE INDEX finding_position IF NOT EXISTS FOR (f:Finding) ON (f.run, f.position);

// Records.
CREATE INDEX pointer_target IF NOT EXISTS FOR (p:Pointer) ON (p._target_name, p._target_id);
CREATE INDEX evaluation_history IF NOT EXISTS FOR (e:Evaluation) ON (e._population, e._condition, e._time, e._id);

CALL db.awaitIndexes(3600);
