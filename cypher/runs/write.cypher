// Stores one batch of a run's findings. Readers see the run once `written` reaches `findingCount`.
// A batch that is sent again finds `written` past its offset and adds nothing. No row: the revision is gone.
MATCH (:Revision {key: $run._population})
MERGE (run:CheckRun {id: $run.id})
  ON CREATE SET run = $run, run.written = 0
WITH run
CALL (run) {
  WITH run WHERE run.written = $offset
  SET run.written = $offset + size($findings)
  WITH run
  UNWIND range(0, size($findings) - 1) AS at
  WITH run, at, $findings[at] AS finding
  CREATE (:Finding {
    _population: run._population, run: run.id, position: $offset + at, rule: finding.rule, kind: finding.kind,
    instance: finding.instance, line: toInteger(finding.line), message: finding.message
  })
}
RETURN run.id AS id
