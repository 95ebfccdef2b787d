/** The Cypher engine, loaded when first used, so that `validate` loads neither the compiler nor the driver. */
import type * as Engine from './cypher/index.js';

export const evaluateInGraph: typeof Engine.evaluateInGraph = async (...args) =>
  (await import('./cypher/index.js')).evaluateInGraph(...args);

export const deriveInGraph: typeof Engine.deriveInGraph = async (...args) =>
  (await import('./cypher/index.js')).deriveInGraph(...args);
