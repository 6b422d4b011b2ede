// The parts of a workbook, in the SpreadsheetML of ECMA-376.

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const LETTERS = 26;

const STYLES =
  `${DECLARATION}<styleSheet xmlns="${MAIN}">` +
  '<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>' +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  '<cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

export const SHEET_END = '</sheetData></worksheet>';

export function sheetPath(index: number): string {
  return `xl/worksheets/sheet${index + 1}.xml`;
}

/** Every part but the sheets, by path. */
export function workbookParts(sheets: readonly string[]): [path: string, xml: string][] {
  const override = (part: string, type: string) =>
    `<Override PartName="/${part}" ContentType="${CONTENT}.${type}+xml"/>`;
  const types =
    `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    override('xl/workbook.xml', 'sheet.main') +
    override('xl/styles.xml', 'styles') +
    `${sheets.map((_, i) => override(sheetPath(i), 'worksheet')).join('')}</Types>`;
  const workbook =
    `${DECLARATION}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>` +
    sheets
      .map((name, i) => `<sheet name="${escape(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`)
      .join('') +
    '</sheets></workbook>';
  const targets = sheets.map((_, i) => ['worksheet', sheetPath(i).slice('xl/'.length)]);
  return [
    ['[Content_Types].xml', types],
    ['_rels/.rels', relationships([['officeDocument', 'xl/workbook.xml']])],
    ['xl/workbook.xml', workbook],
    ['xl/_rels/workbook.xml.rels', relationships([...targets, ['styles', 'styles.xml']])],
    ['xl/styles.xml', STYLES],
  ];
}

function relationships(targets: readonly string[][]): string {
  const items = targets.map(
    ([type, target], i) =>
      `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

/** Its first row stays in view. */
export function sheetStart(rows: number, columns: number): string {
  return (
    `${DECLARATION}<worksheet xmlns="${MAIN}"><dimension ref="A1:${columnLetters(columns)}${rows}"/>` +
    '<sheetViews><sheetView workbookViewId="0">' +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' +
    '</sheetView></sheetViews><sheetData>'
  );
}

/** `number` counts from 1. */
export function row(number: number, cells: string): string {
  return `<row r="${number}">${cells}</row>`;
}

/** An inline string is never a formula, whatever it starts with. */
export function textCell(text: string): string {
  return `<c t="inlineStr"><is><t xml:space="preserve">${escape(text)}</t></is></c>`;
}

export function numberCell(value: number): string {
  return Number.isFinite(value) ? `<c><v>${value}</v></c>` : '<c/>';
}

function columnLetters(column: number): string {
  if (column === 0) return '';
  const letter = String.fromCharCode('A'.charCodeAt(0) + ((column - 1) % LETTERS));
  return columnLetters(Math.floor((column - 1) / LETTERS)) + letter;
}

/** What XML cannot hold is written `_xHHHH_`, and so is the underscore of text that looks like that. */
function escape(text: string): string {
  const code = (character: string) => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return text
    .replace(/_(?=x[\dA-Fa-f]{4}_)|[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (character) => `_x${code(character)}_`)
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&quot;');
}
