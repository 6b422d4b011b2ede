import { expect, test } from 'vitest';
import { decodeText } from '../../../../compiler/data/decode-text.js';
import { readTable } from '../../../../compiler/data/read-table.js';
import { bytesOf, fixture, read } from './reading.js';

const QUARTERS = { start: '1990Q4', y: [1.5, NaN, -3] };

test.each([
  ['FRED', 'observation_date,y\n1990-10-01,1.5\n1991-01-01,.\n1991-04-01,-3\n'],
  ['Dynare', ',y\n1990Q4,1.5\n1991Q1,NaN\n1991Q2,-3'],
  ['R', '"Year","Quarter","y"\n1990,4,1.5\n1991,1,NA\n1991,2,-3\n'],
  ['R with row names', '"","Year","Quarter","y"\n"1",1990,4,1.5\n"2",1991,1,NA\n"3",1991,2,-3\n'],
  ['write.table', '"date" "y"\n"1" "1990 Q4" 1.5\n"2" "1991 Q1" NA\n"3" "1991 Q2" -3\n'],
  [
    'stress scenarios',
    'Scenario Name,Date,y\nBase,1990 Q4,1.5\nBase,1991 Q1,\nBase,1991 Q2,-3',
    'Scenario Name',
  ],
  ['decimal commas', 'Datum;y\r31.12.1990;1,5\r31.03.1991;#NV\r30.06.1991;−3\r'],
  ['sep=', 'sep=|\ndate|y\nQ4 1990|1.5\nQ1 1991|#N/A\nQ2 1991|(3)'],
  ['newest first', 'date\ty\n1991-Q2\t-3\n1991-Q1\t:\n1990-Q4\t1.5'],
  [
    'notes',
    'Output, real\nSaved,2024-01-31\n\ndate,y\n1990Q4,1.5\n\n1991Q1,\n1991Q2,-3\n,\nSource: us, p. 3\n',
  ],
  ['padded', 'Output,,\n date , y ,\n1990Q4 , 1.5 ,\n1991Q1,,\n1991Q2, "-3",\n'],
  ['aligned', '# note\ndate     y\n1990Q4   1.5\n1991Q1   NA\n1991Q2  -3\n'],
])('reads the layout: %s', async (_, text, textColumn = '') => {
  const { [textColumn]: _text, ...rest } = await read(text);
  expect(rest).toEqual(QUARTERS);
});

test.each([
  ['1990Y|1991Y', '1990'],
  ['1990|1991', '1990'],
  ['1990S2|1991S1', '1990S2'],
  ['1990M12|1991M01', '1990M12'],
  ['1990-01|1990-02|1990-03', '1990M1', undefined],
  ['1990-10|1991-01', '1990Q4'],
  ['199012|199101', '1990M12'],
  ['19901231|19911231', '1990'],
  ['Dec 1990|January 1991', '1990M12'],
  ['"Dec 31, 1990"|31-Mar-1991', '1990Q4'],
  ['1990:4|1991:1', '1990Q4'],
  ['199004|199101', '1990Q4'],
  ['1990.75|1991|1991.25', '1990Q4'],
  ['1990.09|1990.1|1990.11', '1990M9'],
  ['10/1/1990|1/1/1991|4/1/1991', '1990Q4'],
  ['01/10/1990|01/01/1991|01/04/1991', '1990Q4'],
  ['1990-12-01 00:00:00|1991-01-01T00:00:00Z', '1990M12'],
  ['33147|33239', '1990Q4'],
  ['1/2/1990|1/3/1990', '1990M2', 'dd/mm/yyyy'],
])('reads the dates %s', async (dates, start, dateFormat) => {
  const rows = dates.split('|').map((date) => `${date},1`);
  expect(await read(['date,y', ...rows].join('\n'), 'd.csv', { dateFormat })).toEqual({
    start,
    y: rows.map(() => 1),
  });
});

test.each([
  ['date,y\n1990Q1,1\n1990Q3,2', 'data-date-gap 3:1'],
  ['date,y\n1990-01-01,1\n1990-02-01,1\n1990-03-01,1\n1990-05-01,2', 'data-date-gap 5:1'],
  ['date,y\n1990Q1,1\n1990Q2,2\n1990Q2,2', 'repeated-data-date 4:1'],
  ['KEY,TIME_PERIOD,OBS_VALUE\nA,1990-Q1,1\nB,1990-Q1,2', 'repeated-data-date 3:3'],
  ['date,y\n1990Q1,1\n1990Q2,2\n1990Q5,2', 'bad-data-date 4:1'],
  ['date,y\n1990Q1,1\n1990Q2,2\n,2', 'bad-data-date 4:1'],
  ['date,y\n1990Q1,1\n1990M4,2', 'bad-data-date 3:1'],
  ['date,y\n1990年2月,1\n1990年1月,2', 'bad-data-date 2:1'],
  ['date,y\n1/2/1990,1\n1/3/1990,2', 'ambiguous-data-date 3:1'],
  ['a,b\n1,2\n3\n5,6', 'ragged-data-row 3:1'],
  ['a,b\n1,2\n3,4\n5', 'ragged-data-row 4:1'],
  ['a,b\n1,2\n1,234,\n5,6', 'ragged-data-row 3:1'],
  ['date,y\n1990Q1,1,5\n1990Q2,2,5', 'ragged-data-row 2:1'],
  ['y\n1,5\n2,5', 'ragged-data-row 2:1'],
  ['y\n1 234\n2 345', 'ragged-data-row 2:1'],
  ['y\n1\n\n2', 'empty-data-row 3:1'],
  ['a,b\n,\n1,2', 'empty-data-row 2:1'],
  ['a,b\n1,2\n3,"4\n5,6\n', 'unreadable-data-file 3:1'],
  ['1,2\n3,4', 'no-data-table 1:1'],
  ['1,2\n3,4\nx,y\n5,6', 'no-data-table 1:1'],
  ['', 'unreadable-data-file 1:1'],
  ['<!DOCTYPE html><p>Not found', 'unreadable-data-file 1:1'],
])('refuses %j', async (text, expected) => expect(await read(text)).toBe(expected));

test.each([
  ['a,b\n1,2\nx,4\n5,6', { a: 'bad-data-value 3:1', b: [2, 4, 6] }],
  ['a,b\nx,2\n3,4\n5,6', { a: 'bad-data-value 2:1', b: [2, 4, 6] }],
  ['a,b\n1,2\n3,4\n5,6%', { a: [1, 3, 5], b: 'bad-data-value 4:3' }],
  ['y\n1\n2\n3x', { y: 'bad-data-value 4:1' }],
  ['y\n1\n2\n#REF!\n3', { y: 'bad-data-value 4:1' }],
  ['y\n1x\n2\n3', { y: 'bad-data-value 2:1' }],
  ['a,b\npercent,index\n1,2', { a: [1], b: [2], warnings: 'skipped-data-row' }],
  ['a,b,a\n1,2,3', { a: 'repeated-data-column 1:5', b: [2] }],
  ['a,b\nNA,NA\n1,2\n\n\n', { a: [NaN, 1], b: [NaN, 2] }],
  ['a;b\n1.234;5', { a: 'ambiguous-data-number 2:1', b: [5] }],
  ['a,b\n"1,234",5', { a: 'ambiguous-data-number 2:2', b: [5] }],
  ['a,b\n"1,234",5.5', { a: [1234], b: [5.5] }],
  ['a;b\n1.234;5,5', { a: [1234], b: [5.5] }],
  ['a;b\n1,5;1\n2.5;1\n3,5;1', { a: 'bad-data-value 3:1', b: [1, 1, 1] }],
  ['a;b\n1,5;1\n2.125;1\n3,5;1', { a: 'ambiguous-data-number 3:1', b: [1, 1, 1] }],
  ['a,b\n1.234,5', { a: [1.234], b: [5] }],
  ['time,__proto__\n1,5\n2,6', { time: [1, 2], ['__proto__']: [5, 6] }],
  ['date,y\n,percent\n1990Q1,1', { start: '1990Q1', y: [1], warnings: 'skipped-data-row' }],
  ['date,y\n1990Q1,1\n1990Q2,2\nTotal,3', { start: '1990Q1', y: [1, 2], warnings: 'skipped-data-row' }],
  ['date,y\nDec-99,1\nJan-00,2', { start: '1999M12', y: [1, 2], warnings: 'assumed-data-dates' }],
  ['date,y\n2020-01-17,2\n2020-01-16,1', { y: [1, 2], warnings: 'assumed-data-dates' }],
  [
    'TIME_PERIOD,OBS_VALUE\n1990-Q2,2 p\n1990-Q1,1\n1990-Q3,3',
    { start: '1990Q1', OBS_VALUE: [1, 2, 3], warnings: 'assumed-data-dates' },
  ],
])('%j', async (text, expected) => expect(await read(text)).toEqual(expected));

test('options settle what is ambiguous', async () => {
  expect(await read('a;b\n1.234;5', 'd.csv', { decimal: ',' })).toEqual({ a: [1234], b: [5] });
  expect(await read('y\n1,5\n2,5', 'd.csv', { separator: ';' })).toEqual({ y: [1.5, 2.5] });
  expect(await read('y\n1,5\n2,5', 'd.csv', { decimal: ',' })).toEqual({ y: [1.5, 2.5] });
  for (const option of ['separator', 'decimal', 'encoding', 'dateFormat']) {
    expect(await read('y\n1', 'd.csv', { [option]: 'nonsense' })).toBe('bad-data-option 1:1');
  }
});

test('names match exactly, or loosely if only one fits', async () => {
  const table = await readTable(bytesOf('GDP,pi,PI\n1,2,3'), 'd.csv');
  expect(['gdp ', 'PI', 'Pi', 'y'].map((name) => table.column(name)?.[0])).toEqual([
    1,
    3,
    undefined,
    undefined,
  ]);
});

test.each([['utf-8-bom'], ['utf-16le-bom'], ['utf-16be'], ['windows-1252'], ['macintosh', 'macintosh']])(
  'decodes %s',
  async (name, encoding = undefined) => {
    const bytes = fixture(`encodings/${name}.csv`);
    expect(decodeText(bytes, encoding)).toMatch(/^date;Umsätze €;r\r\n/);
    const table = await read(bytes, 'd.csv', { encoding });
    expect(table['Umsätze €']).toEqual([1.5, 2.5]);
    expect(table.warnings).toBe(name === 'windows-1252' ? 'guessed-data-encoding' : undefined);
  },
);
