import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Which of our folders each folder may import. */
const MAY_IMPORT = {
  grammar: [],
  runtime: [],
  compiler: ['grammar', 'runtime'],
  lsp: ['grammar', 'runtime', 'compiler'],
  cli: ['grammar', 'runtime', 'compiler', 'lsp'],
  exports: ['grammar', 'runtime', 'compiler'],
};

/** These run unchanged in the command line, the editor and users' own programs. */
const PURE = ['grammar', 'runtime', 'compiler'];

function importRules(folder) {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== folder);
  const patterns = others
    .filter((other) => other !== 'exports')
    .map((other) =>
      MAY_IMPORT[folder].includes(other)
        ? { regex: `^(\\.\\./)+${other}/(?!index\\.js$)`, message: `Import ${other}/ through its index.` }
        : { regex: `^(\\.\\./)+${other}/`, message: `${folder}/ may not import ${other}/.` },
    );
  const pure = PURE.includes(folder);
  if (pure) patterns.push({ regex: '^node:', message: `${folder}/ touches no file or process.` });
  return {
    files: [`${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': pure ? ['error', 'process', 'console', 'Buffer', 'document', 'window'] : 'off',
    },
  };
}

export default tseslint.config(
  { ignores: ['**/dist/', '**/generated/', '**/*.results/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  Object.keys(MAY_IMPORT).map(importRules),
  {
    // AssemblyScript has 64-bit integer literals.
    files: ['runtime/kernels/assembly/**/*.ts'],
    rules: { 'no-loss-of-precision': 'off' },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
