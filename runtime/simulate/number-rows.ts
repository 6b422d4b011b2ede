import { createWorkspace, type Workspace } from './kernels.js';

const SIGNIFICANT_DIGITS = 12;
/** As in `,-0.00000123456789012`. */
const LONGEST_CELL = 21;
/** The kernel stores text 16 bytes at a time, past its end. */
const OVERRUN = 32;
const LARGEST_POWER = 309;
const CHUNK_BYTES = 1 << 20;

interface Arrays {
  readonly powers: Float64Array;
  readonly values: Float64Array;
  readonly digits: Float64Array;
  readonly exponents: Int32Array;
  readonly doubtful: Int32Array;
  readonly labels: Uint8Array;
  readonly labelStarts: Int32Array;
  readonly prefix: Uint8Array;
  readonly text: Uint8Array;
}

/**
 * Writes tables of one size as comma-separated UTF-8 lines: a prefix, the row's label, then its numbers.
 * Numbers are correctly rounded to 12 significant digits, without trailing zeros, and have an exponent
 * only below 1e-6 and from 1e12.
 */
export class NumberRowWriter {
  private readonly workspace: Workspace<Arrays>;
  private readonly encoder = new TextEncoder();
  private readonly chunks: Uint8Array<ArrayBuffer>[] = [];
  private used = 0;

  /** `longestPrefix` is a string's length. */
  constructor(
    labels: readonly string[],
    private readonly columns: number,
    longestPrefix: number,
  ) {
    const encoded = labels.map((label) => this.encoder.encode(label));
    const labelBytes = encoded.reduce((sum, label) => sum + label.length, 0);
    const prefixBytes = 3 * longestPrefix;
    const cells = labels.length * columns;
    const tableBytes = labelBytes + labels.length * (prefixBytes + 1) + cells * LONGEST_CELL;
    this.workspace = createWorkspace((allocate) => ({
      powers: allocate.doubles(2 * LARGEST_POWER + 1),
      values: allocate.doubles(cells),
      digits: allocate.doubles(cells),
      exponents: allocate.integers(cells),
      doubtful: allocate.integers(cells),
      labels: allocate.bytes(labelBytes),
      labelStarts: allocate.integers(labels.length + 1),
      prefix: allocate.bytes(prefixBytes),
      text: allocate.bytes(CHUNK_BYTES + tableBytes + OVERRUN),
    }));
    const { arrays } = this.workspace;
    // Parsing rounds correctly everywhere; `10 ** n` need not.
    arrays.powers.set(arrays.powers.map((_, i) => Number(`1e${i - LARGEST_POWER}`)));
    encoded.forEach((label, i) => {
      arrays.labels.set(label, arrays.labelStarts[i]);
      arrays.labelStarts[i + 1] = arrays.labelStarts[i] + label.length;
    });
  }

  /** Adds a line for each label. `values` are finite, [label][column]. */
  append(prefix: string, values: ArrayLike<number>): void {
    const { kernels, arrays } = this.workspace;
    const { read, written } = this.encoder.encodeInto(prefix, arrays.prefix);
    if (read < prefix.length || values.length !== arrays.values.length)
      throw new RangeError('the table does not fit');
    arrays.values.set(values);
    this.round();
    const end = kernels.writeRows(
      arrays.digits.byteOffset,
      arrays.exponents.byteOffset,
      arrays.labelStarts.length - 1,
      this.columns,
      arrays.prefix.byteOffset,
      written,
      arrays.labels.byteOffset,
      arrays.labelStarts.byteOffset,
      arrays.text.byteOffset + this.used,
    );
    this.used = end - arrays.text.byteOffset;
    if (this.used >= CHUNK_BYTES) this.flush();
  }

  /** The text added since the last call. */
  take(): Uint8Array<ArrayBuffer>[] {
    if (this.used > 0) this.flush();
    return this.chunks.splice(0);
  }

  /** The kernel leaves about one value in a thousand, too near a tie for its arithmetic, to JavaScript's exact one. */
  private round(): void {
    const { kernels, arrays } = this.workspace;
    const { values, powers, digits, exponents, doubtful } = arrays;
    const one = powers.byteOffset + 8 * LARGEST_POWER;
    const doubts = kernels.roundDecimals(
      values.byteOffset,
      values.length,
      one,
      digits.byteOffset,
      exponents.byteOffset,
      doubtful.byteOffset,
    );
    for (const i of doubtful.subarray(0, doubts)) {
      const [mantissa, exponent] = values[i].toExponential(SIGNIFICANT_DIGITS - 1).split('e');
      digits[i] = Number(mantissa.replace('.', ''));
      exponents[i] = Number(exponent);
    }
  }

  private flush(): void {
    this.chunks.push(this.workspace.arrays.text.slice(0, this.used));
    this.used = 0;
  }
}
