UNWIND $rows AS row
MATCH (e:Instance {_population: $population, _id: row.id})
USING INDEX SEEK e:Instance(_population, _id)
SET e:Evaluation, e._condition = toInteger(row.condition), e._time = toInteger(row.time)
