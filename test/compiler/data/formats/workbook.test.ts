import { utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { readTable } from '../../../../compiler/data/read-table.js';
import { uniforms } from '../../../support/numbers.js';
import { read } from './reading.js';

const ROUNDS = 40;

const date = (serial) => ({ t: 'n', v: serial, z: 'mmm-yy' });

function workbook(bookType, date1904 = false) {
  const book = utils.book_new();
  const first = [
    ['Quarterly figures'],
    [],
    ['', 'y', 'r'],
    [date(33147), 1.234, 1],
    [date(33239), { t: 'e', v: 0x2a }, { t: 'e', v: 0x07 }],
    [date(33329), '2.5', 3],
  ];
  const second = [
    ['x', 'a', 'b'],
    [0, 1, 2],
    [0, 3, 4],
    [0, 5, 6],
  ];
  utils.book_append_sheet(book, utils.aoa_to_sheet(first), 'Data');
  utils.book_append_sheet(book, utils.aoa_to_sheet(second), 'More');
  book.Workbook = { WBProps: { date1904 } };
  return new Uint8Array(write(book, { type: 'array', bookType, compression: true }));
}

test.each(['xlsx', 'xls'])('reads .%s', async (type) => {
  const [bytes, file] = [workbook(type), `d.${type}`];
  expect(await read(bytes, file)).toEqual({ start: '1990Q4', y: [1.234, NaN, 2.5], r: 'bad-data-value 5:3' });
  expect(await read(bytes, file, { sheet: 'more', range: 'B1:C3' })).toEqual({ a: [1, 3], b: [2, 4] });
  expect(await read(bytes, file, { sheet: 2, range: 'C1:C999999' })).toEqual({ b: [2, 4, 6] });
  expect(await read(bytes, file, { sheet: 'Other' })).toBe('bad-data-option 1:1');
  expect(await read(bytes, file, { range: 'C3:B1' })).toBe('bad-data-option 1:1');
  const table = await readTable(bytes, file);
  expect(() => table.column('r')).toThrow("at C5 of sheet 'Data'");
});

test('honours the 1904 date system', async () => {
  expect((await read(workbook('xlsx', true), 'd.xlsx')).start).toBe('1994Q4');
});

test('reads text that is only named .xls', async () => {
  expect(await read('a\tb\n1\t2', 'd.xls')).toEqual({ a: [1], b: [2] });
});

test.each(['xlsx', 'xls'])('a damaged .%s gives a table or a diagnostic', async (type) => {
  const [good, uniform] = [workbook(type), uniforms(5)];
  for (let round = 0; round < ROUNDS; round++) {
    const at = Math.floor(uniform() * good.length);
    const bytes = round % 10 ? good.with(at, 256 * uniform()) : good.slice(0, at);
    expect(await read(bytes, `d.${type}`)).toBeDefined();
  }
});
