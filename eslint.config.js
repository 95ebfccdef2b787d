import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Top to bottom. A library may import its own layer and those below it. */
const layers = [
  ['repository', 'checking', 'structure', 'records'],
  ['graph', 'compiler', 'evaluator'],
  ['population'],
  ['express', 'part21'],
  ['problem'],
];

const nest = { regex: '^@nestjs/', message: 'Only apps/api knows Nest.' };
const driver = { regex: '^neo4j-driver', message: 'Only libs/graph knows the driver.' };
const inside = { regex: '^(\\.\\./)+(libs/)?[a-z0-9]+/src/', message: 'Import a library by its name, as in #express.' };
const server = { regex: '^#|/(libs|api|cli)/(\\w+/)?src/', message: 'The dashboard uses only the public API.' };

const restrict = (files, patterns) => ({
  files,
  ignores: ['**/*.test.ts', '**/*.fixture.ts'],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const libraries = layers.flatMap((layer, depth) => {
  const above = layers.slice(0, depth).flat();
  const upward = { regex: `^#(${above.join('|')})$`, message: 'Imports point down the layers.' };
  return layer.map((name) =>
    restrict([`libs/${name}/**/*.ts`], [nest, inside, upward, ...(name === 'graph' ? [] : [driver])]),
  );
});

export default defineConfig(
  { ignores: ['dist', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['apps/dashboard/**', 'test/dashboard/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['{libs,apps}/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts', '**/*.fixture.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  libraries,
  restrict(['apps/api/**/*.ts'], [driver, inside]),
  restrict(['apps/cli/**/*.ts'], [driver, nest]),
  restrict(['apps/dashboard/src/**/*.{ts,tsx}'], [server]),
);
