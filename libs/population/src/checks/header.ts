import { type Schema, loadSchema } from '#express';
import { type ExchangeFile, exchangeFileOf, newFrame } from '#part21';
import { bind } from '../bind.js';
import type { Finding } from '../model.js';
import { checkInstances } from './instances.js';

/** The header's entities are checked like any others, against these declarations. */
const HEADER_SCHEMA = `
SCHEMA header;
ENTITY file_description; description : LIST [1:?] OF STRING(256); implementation_level : STRING(256); END_ENTITY;
ENTITY file_name;
  name, time_stamp : STRING(256);
  author, organization : LIST [1:?] OF STRING(256);
  preprocessor_version, originating_system, authorization : STRING(256);
END_ENTITY;
ENTITY file_schema; schema_identifiers : LIST [1:?] OF UNIQUE STRING(1024); END_ENTITY;
ENTITY schema_population; external_file_identifications : SET [1:?] OF ARRAY [1:3] OF OPTIONAL STRING; END_ENTITY;
ENTITY file_population;
  governing_schema : STRING(1024);
  determination_method : STRING;
  governed_sections : OPTIONAL SET [1:?] OF STRING;
END_ENTITY;
ENTITY section_language; section : OPTIONAL STRING; default_language : STRING; END_ENTITY;
ENTITY section_context; section : OPTIONAL STRING; context_identifiers : LIST [1:?] OF STRING; END_ENTITY;
END_SCHEMA;`;

const REQUIRED = ['file_description', 'file_name', 'file_schema'];

let headerSchema: Schema | undefined;

function headerFinding(rule: string, message: string, line?: number): Finding {
  return { rule, kind: 'header', instance: null, ...(line === undefined ? {} : { line }), message };
}

function checkRequired({ header }: ExchangeFile): Finding[] {
  const complete = REQUIRED.every((name) => header.some(({ keyword }) => keyword === name));
  return REQUIRED.flatMap((name, place) => {
    const [first, second] = header.filter(({ keyword }) => keyword === name);
    const keyword = name.toUpperCase();
    if (!first) return headerFinding(`${name}.missing_record`, `the header has no ${keyword}`);
    if (second) return headerFinding(`${name}.repeated_record`, `the header has more than one ${keyword}`, second.line);
    if (!complete || header[place] === first) return [];
    return headerFinding(`${name}.record_order`, `${keyword} must be entity ${place + 1} of the header`, first.line);
  });
}

export function checkHeader(file: ExchangeFile): Finding[] {
  const { header } = file;
  const findings = checkRequired(file);
  const instances = header.map((record, id) => ({ id, complex: false, records: [record] }));
  const asData = exchangeFileOf(newFrame({ schema: 'header', name: 'header' }), instances, file.fileName);
  checkInstances(bind(asData, (headerSchema ??= loadSchema(HEADER_SCHEMA))), {}, (index, _, { rule, message }) => {
    findings.push(headerFinding(rule, `${header[index].keyword.toUpperCase()}: ${message}`, header[index].line));
  });
  return findings;
}
