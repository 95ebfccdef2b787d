MATCH (run:CheckRun)
WHERE run.id IN $ids AND run.written = run.findingCount
RETURN properties(run) AS run
