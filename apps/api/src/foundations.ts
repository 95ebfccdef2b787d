/** What a feature module builds on. */
export { Requires } from './access/requires.js';
export { EventBus } from './events/event-bus.js';
export { HEAVY } from './graphql/admission.js';
export { connectionOf, connectionType, mapNodes, PageArgs, pageOf, windowOf } from './graphql/connection.js';
export type { Connection, Window } from './graphql/connection.js';
export { Loaders, RequestLoaders } from './graphql/context.js';
export { Json } from './graphql/json-scalar.js';
export { listField } from './graphql/list-field.js';
export { ProblemConnection, ProblemModel } from './graphql/problem.model.js';
export { REPOSITORY } from './tokens.js';
