export type { EditOptions } from './editing/edit.js';
export type { Editor } from './editing/editor.js';
export type { RebindOptions } from './importing/rebind.js';
export type * from './model.js';
export { checkName, parseReference } from './names.js';
export { Repository, type RepositoryOptions } from './repository.js';
