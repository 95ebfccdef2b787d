/** The `Repository` that requests read. Its queries end at the server's time limit. */
export const REPOSITORY = Symbol('REPOSITORY');

/** The `ServerSettings`. */
export const SETTINGS = Symbol('SETTINGS');

/** The pino `Logger`. */
export const LOGGER = Symbol('LOGGER');
