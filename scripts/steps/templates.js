import fs from 'node:fs';
import path from 'node:path';
import Handlebars from 'handlebars';
import { fromRoot, writeFile } from './files.js';

/** Code templates escape nothing; the report's escape HTML. */
const FOLDERS = {
  'compiler/codegen': {
    noEscape: true,
    strict: true,
    knownHelpersOnly: true,
    knownHelpers: { list: true, type: true },
  },
  'cli/report': {},
};

/** Precompiles FOLDER/templates/NAME.hbs into FOLDER/generated/templates.js, keyed by NAME. */
export function buildTemplates() {
  for (const [folder, options] of Object.entries(FOLDERS)) {
    const source = fromRoot(folder, 'templates');
    if (!fs.existsSync(source)) continue;
    const names = fs.readdirSync(source).map((file) => path.basename(file, '.hbs'));
    const entries = names.map((name) => {
      const text = fs.readFileSync(path.join(source, `${name}.hbs`), 'utf8');
      return `${JSON.stringify(name)}: ${Handlebars.precompile(text, options)}`;
    });
    const keys = names.map((name) => JSON.stringify(name)).join(' | ');
    writeFile(fromRoot(folder, 'generated/templates.js'), `export default {\n${entries.join(',\n')}\n};\n`);
    writeFile(
      fromRoot(folder, 'generated/templates.d.ts'),
      `declare const templates: Record<${keys}, TemplateSpecification>;\nexport default templates;\n`,
    );
  }
}
