// These pages are written from the tables that the product itself reads. `npx vitest run test/docs -u` rewrites them.
import { expect, test } from 'vitest';
import { catalogue } from '../../compiler/index.js';
import { STATEMENTS, VIEW_SOURCE, VIEWS } from '../../grammar/index.js';
import { readProject } from '../support/command.js';

const code = (text) => `\`${text}\``;
const escape = (cell) => cell.replaceAll('|', '\\|');
const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map(escape).join(' | ')} |\n`)
    .join('');
const treated = ({ options }, treatment) => options.filter((option) => option.treatment === treatment);
const list = (items) => items.map(({ name, keyword }) => code(name ?? keyword)).join(', ');
const RUN = STATEMENTS.filter(({ support }) => support === 'run');

/** The page with its part between the markers replaced. */
function withGenerated(page, generated) {
  const file = `docs/${page}.md`;
  const text = readProject(file).replace(
    /(<!-- generated -->\n)[^]*(<!-- end generated -->)/,
    (_, open, close) => `${open}\n${generated}\n${close}`,
  );
  return expect(text).toMatchFileSnapshot(`../../${file}`);
}

function describeStatement(statement) {
  const honoured = treated(statement, 'honoured').map(({ name, type, choices, doc }) => [
    code(name),
    choices?.map(code).join(', ') ?? type,
    doc,
  ]);
  const [accepted, refused] = [treated(statement, 'no-effect'), treated(statement, 'refused')];
  return [
    `## ${statement.keyword}\n\n${statement.doc}\n`,
    honoured.length > 0 && table(['option', 'value', 'meaning'], honoured),
    refused.length > 0 && `Refused: ${list(refused)}.\n`,
    accepted.length > 0 && `Accepted, with no effect on the answer: ${list(accepted)}.\n`,
  ]
    .filter(Boolean)
    .join('\n');
}

test('the reference lists every statement that runs', () =>
  withGenerated('statements', RUN.map(describeStatement).join('\n')));

test('the page on views lists every view', () =>
  withGenerated(
    'views',
    [
      table(
        ['view', 'meaning', 'may have'],
        VIEWS.map(({ example, doc, takes, periods }) => [
          code(example),
          doc,
          [...(periods === 'optional' ? ['in'] : []), ...takes.filter((part) => part !== 'event')]
            .map(code)
            .join(', '),
        ]),
      ),
      table(
        ['option of `from`', 'meaning'],
        VIEW_SOURCE.options.map(({ name, doc }) => [code(name), doc]),
      ),
    ].join('\n'),
  ));

test('the page on compatibility lists all that is refused or skipped', () => {
  const features = (support) => {
    const statements = STATEMENTS.filter((statement) => statement.support === support);
    const names = [...new Set(statements.map(({ feature }) => feature))];
    return table(
      ['feature', 'statements'],
      names.map((name) => [name, list(statements.filter(({ feature }) => feature === name))]),
    );
  };
  const options = RUN.filter((statement) => treated(statement, 'refused').length > 0).map((statement) => [
    code(statement.keyword),
    list(treated(statement, 'refused')),
  ]);
  return withGenerated(
    'compatibility',
    [
      `### Refused statements\n\nThese would change later results.\n\n${features('changes-model')}`,
      `### Refused options\n\n${table(['statement', 'options'], options)}`,
      `### Skipped with a warning\n\nThese leave the other results alone.\n\n${features('unsupported')}\nThese only draw or write something.\n\n${features('output-only')}`,
    ].join('\n'),
  );
});

test('the page on diagnostics lists every code', () =>
  withGenerated(
    'diagnostics',
    catalogue()
      .map(({ subject, entries }) => {
        const rows = entries.toSorted(
          (a, b) => a.severity.localeCompare(b.severity) || a.code.localeCompare(b.code),
        );
        return `## ${subject}\n\n${table(
          ['code', 'severity', 'cause', 'what to try'],
          rows.map((entry) => [code(entry.code), entry.severity, entry.cause, entry.hint]),
        )}`;
      })
      .join('\n'),
  ));
