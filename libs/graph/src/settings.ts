import { resolve } from 'node:path';
import envPaths from 'env-paths';
import type { GraphSettings } from './graph.js';

export type Environment = Readonly<Record<string, string | undefined>>;

const folders = envPaths('stepgraph', { suffix: '' });

/** Where the local database, added schemas and caches are kept. */
export function stepgraphHome(env: Environment = process.env): string {
  return resolve(env.STEPGRAPH_HOME || folders.data);
}

/** Downloads that every home of this user shares. */
export function userCache(env: Environment = process.env): string {
  return resolve(env.STEPGRAPH_CACHE || folders.cache);
}

/** The user's own server, if NEO4J_URI names one. */
export function ownSettings(env: Environment = process.env): GraphSettings | undefined {
  if (!env.NEO4J_URI) return undefined;
  return {
    uri: env.NEO4J_URI,
    username: env.NEO4J_USERNAME || 'neo4j',
    password: env.NEO4J_PASSWORD ?? '',
    ...(env.NEO4J_DATABASE ? { database: env.NEO4J_DATABASE } : {}),
  };
}

/** The variables that point another program at the same database. */
export function environmentOf(settings: GraphSettings): Record<string, string> {
  return {
    NEO4J_URI: settings.uri,
    NEO4J_USERNAME: settings.username,
    NEO4J_PASSWORD: settings.password,
    NEO4J_DATABASE: settings.database ?? 'neo4j',
  };
}
