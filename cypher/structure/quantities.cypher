// The values and units of some measures. Each of $measures is a population and an instance number.
UNWIND $measures AS wanted
MATCH (measure:Instance {_population: wanted[0], _id: wanted[1]}) USING INDEX SEEK measure:Instance(_population, _id)
OPTIONAL MATCH (measure)-[:UNIT_COMPONENT]->(unit)
RETURN wanted[0] AS population,
  wanted[1] AS measure,
  measure.value_component AS value,
  measure._typeof_value_component AS type,
  CASE WHEN unit:derived_unit
    THEN COLLECT {
      MATCH (unit)-[member:ELEMENTS]->(element)-[:UNIT]->(base)
      RETURN base {.name, .prefix, si: base:si_unit, exponent: element.exponent} ORDER BY member.position
    }
    ELSE [unit {.name, .prefix, si: unit:si_unit, exponent: 1}]
  END AS units
