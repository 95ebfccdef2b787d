import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ApiClient } from '../api/server.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- answers are checked by the tests, not by types */

export const projectFile = (path: string): string => readFileSync(join(import.meta.dirname, '../..', path), 'utf8');

export const SERVICE_RECORDS = projectFile('test/cases/ap233/service-records.stp');
export const BOARD = projectFile('examples/records/controller-board.stp');

/** Replaces each `{ nodes }` by its nodes, so that expectations read as lists. */
export function plain(value: any): any {
  if (Array.isArray(value)) return value.map(plain);
  if (value === null || typeof value !== 'object') return value;
  if (Object.keys(value).join() === 'nodes') return plain(value.nodes);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, plain(member)]));
}

/** Sends operations by name, with their arguments as values. */
export class RecordsClient {
  constructor(private readonly api: ApiClient) {}

  /** The answer of one root field. */
  async ask(field: string): Promise<any> {
    return plain(Object.values(await this.api.graphql(`{ ${field} }`))[0]);
  }

  async send(mutation: string, input: object, selection = 'id'): Promise<any> {
    return plain((await this.api.graphql(textOf(mutation, selection), { input }))[mutation]);
  }

  async make(mutation: string, input: object): Promise<string> {
    return (await this.send(mutation, input)).id;
  }

  refusal(mutation: string, input: object): Promise<{ code: string; message: string }> {
    return this.api.refusal(textOf(mutation, '__typename'), { input });
  }

  async remove(kind: string, id: string, more = ''): Promise<string> {
    const { data, errors } = await this.api.request(`mutation($id: ID!) { id: delete${kind}(id: $id ${more}) }`, {
      id,
    });
    return errors ? errors[0].extensions.code : data.id === id ? 'deleted' : data.id;
  }

  async exported(population: string): Promise<string> {
    return (await this.api.fetch(`/populations/${population}/export`)).text();
  }

  /** The keywords of the instances that a population has, each once. */
  async keywords(population: string): Promise<string[]> {
    const found = [...(await this.exported(population)).matchAll(/^#\d+=\(?(\w+)/gm)].map(([, keyword]) => keyword);
    return [...new Set(found)].sort();
  }
}

function textOf(mutation: string, selection: string): string {
  const type = `${mutation[0].toUpperCase()}${mutation.slice(1)}Input`;
  return `mutation($input: ${type}!) { ${mutation}(input: $input) { ${selection} } }`;
}

export const numbers = (values: Record<string, number>) =>
  Object.entries(values).map(([name, value]) => ({ name, value }));

/** All that the API says of a population's AP233 records. */
export const EVERYTHING = `query($population: String!) {
  conditions(population: $population) { nodes {
    instance name description kind expression operator problem operands { nodes { instance } }
    parameters { nodes { name description type unit item { instance entity name } } }
    assignments { nodes { item { instance entity name latest { status } } latestEvaluation { name } } }
    evaluations { nodes {
      name result time assignments { nodes { item { instance name } } }
      values { nodes { name number unit text flag converted links { nodes { name conditionParameter { instance } } } } }
    } }
  } }
  conditionRelationships(population: $population) { nodes { name operator relating { name } related { name } } }
  distributions(population: $population) { nodes { name kind unit continuous mean variance parameters { nodes { name value } } } }
  probabilities(population: $population) { nodes {
    name kind value namedValue disagrees problem distribution { name } parameters { nodes { name value } }
  } }
  modelParameters(population: $population) { nodes {
    identifier propertyType direction classes { nodes { id } } defaultValue { number unit text flag }
  } }
  parameterRelationships(population: $population) { nodes {
    instance relationType relating { identifier } related { identifier } requiredClass { id }
  } }
}`;
