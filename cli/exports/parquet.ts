import { ByteWriter, type ColumnSource, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import type { OutputBatch } from '../files/atomic.js';
import { columnNames } from './names.js';
import type { PathBlock, PathLayout, PathSink } from './sink.js';

const FILE = 'paths.parquet';

/** A row group is held in memory, so wide tables get shorter groups. */
const GROUP_CELLS = 2 ** 21;
const GROUP_ROWS = { least: 2 ** 10, most: 2 ** 17 };

const TEXT = { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } } as const;
const LEADING: readonly SchemaElement[] = [
  { name: 'scenario', ...TEXT, repetition_type: 'REQUIRED' },
  { name: 'path', type: 'INT32', repetition_type: 'REQUIRED' },
  { name: 'weight', type: 'DOUBLE', repetition_type: 'REQUIRED' },
  { name: 'period', type: 'INT32', repetition_type: 'REQUIRED' },
  { name: 'date', ...TEXT, repetition_type: 'OPTIONAL' },
];

/** `paths.parquet`: a row a path and period, with the columns of `paths.csv`. */
export function openParquet(layout: PathLayout, batch: OutputBatch): PathSink {
  const stream = batch.open(FILE);
  const names = columnNames(
    layout.variables,
    LEADING.map(({ name }) => name),
  );
  const group = new RowGroup(layout, names);
  const bytes = new ByteWriter();
  const writer = new ParquetWriter({
    writer: bytes,
    schema: [
      { name: 'paths', num_children: LEADING.length + names.length },
      ...LEADING,
      ...names.map((name): SchemaElement => ({ name, type: 'DOUBLE', repetition_type: 'REQUIRED' })),
    ],
    codec: 'SNAPPY',
    kvMetadata: [{ key: 'saddlepath.variables', value: JSON.stringify(layout.variables) }],
  });
  // The writer returns promises only if its ByteWriter does.
  const drain = () => {
    stream.write(bytes.getBytes());
    bytes.index = 0;
  };
  const flush = () => {
    void writer.write({ columnData: group.take(), rowGroupSize: group.capacity });
    drain();
  };
  return {
    write(block) {
      for (let row = 0; row < block.weights.length * layout.periods; row++) {
        group.add(block, row);
        if (group.rows === group.capacity) flush();
      }
    },
    finish() {
      if (group.rows > 0) flush();
      void writer.finish();
      drain();
      stream.close();
      return [FILE];
    },
  };
}

/** Rows turned into columns. Its size does not depend on the blocks, so neither does the file. */
class RowGroup {
  rows = 0;
  readonly capacity: number;
  private readonly scenario: string[] = [];
  private readonly date: (string | null)[] = [];
  private readonly path: Int32Array;
  private readonly period: Int32Array;
  private readonly weight: Float64Array;
  private readonly variables: Float64Array[];

  constructor(
    private readonly layout: PathLayout,
    private readonly names: readonly string[],
  ) {
    const fitting = Math.floor(GROUP_CELLS / (LEADING.length + names.length));
    const all = layout.scenarios.length * layout.paths * layout.periods;
    this.capacity = Math.min(all, GROUP_ROWS.most, Math.max(GROUP_ROWS.least, fitting));
    this.path = new Int32Array(this.capacity);
    this.period = new Int32Array(this.capacity);
    this.weight = new Float64Array(this.capacity);
    this.variables = names.map(() => new Float64Array(this.capacity));
  }

  add({ scenario, firstPath, weights, values }: PathBlock, row: number): void {
    const { layout, variables } = this;
    const path = Math.floor(row / layout.periods);
    const period = row - path * layout.periods;
    const at = this.rows++;
    this.scenario[at] = layout.scenarios[scenario];
    this.path[at] = firstPath + path;
    this.weight[at] = weights[path];
    this.period[at] = period + 1;
    this.date[at] = layout.dates?.[period] ?? null;
    for (let v = 0; v < variables.length; v++) variables[v][at] = values[row * variables.length + v];
  }

  /** The rows added since the last call, valid until the next is added. */
  take(): ColumnSource[] {
    const { rows } = this;
    this.rows = 0;
    return [
      { name: 'scenario', data: this.scenario.slice(0, rows) },
      { name: 'path', data: this.path.subarray(0, rows) },
      { name: 'weight', data: this.weight.subarray(0, rows) },
      { name: 'period', data: this.period.subarray(0, rows) },
      { name: 'date', data: this.date.slice(0, rows) },
      // Simulated values hardly repeat, so looking for a dictionary would only take time.
      ...this.names.map((name, v): ColumnSource => ({
        name,
        data: this.variables[v].subarray(0, rows),
        encoding: 'PLAIN',
      })),
    ];
  }
}
