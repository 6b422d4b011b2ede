import { createWorkspace, type Workspace } from './kernels.js';
import type { MomentNode } from './moment-tree.js';
import { type Position, type QuantilePass, WINDOW_LENGTH } from './quantile-plan.js';

/** Statistics take paths in batches of this many, so a block that they are given starts just after a multiple. */
export const PATHS_PER_BATCH = 64;

const WINDOW_BYTES = 8 * WINDOW_LENGTH;
/** Windows lie far apart in memory, so paths wait until each visit to one can bring this many. */
const MOST_STAGED_PATHS = 512;
/** Fewer wait where they would have more values than this. */
const MOST_STAGED_VALUES = 2 ** 21;

type Arrays = Record<'batch' | 'staged' | 'offsets' | 'squares' | 'other' | 'storage', Float64Array>;

/** Room for a pass's windows, their values, and the scratch room in which one is narrowed or two are merged. */
export function storageFor(pass: QuantilePass): number {
  return pass.length + 2 * Math.max(0, ...pass.capacities) + MOST_STAGED_PATHS;
}

/** The kernel's side of the statistics: one batch of paths, and the quantile windows of one pass. */
export class Tally {
  private readonly workspace: Workspace<Arrays>;
  private pass: QuantilePass = { targets: new Int32Array(0), capacities: [], margin: 0, length: 0 };
  private readonly stride: number;
  private staged = 0;
  private sifted = 0;

  constructor(
    private readonly paths: number,
    cells: number,
    private readonly positions: readonly Position[],
    readonly storage: number,
  ) {
    const room = Math.max(
      PATHS_PER_BATCH,
      Math.min(MOST_STAGED_PATHS, Math.floor(MOST_STAGED_VALUES / cells)),
    );
    this.stride = Math.min(paths, room) + 1;
    this.workspace = createWorkspace((allocate) => ({
      batch: allocate.doubles(Math.min(paths, PATHS_PER_BATCH) * cells + 1),
      staged: allocate.doubles(cells * this.stride),
      offsets: allocate.doubles(cells + 1),
      squares: allocate.doubles(cells + 1),
      other: allocate.doubles(WINDOW_LENGTH),
      storage: allocate.doubles(storage),
    }));
  }

  /** How many paths this pass has taken. */
  get seen(): number {
    return this.sifted + this.staged;
  }

  open(pass: QuantilePass): void {
    const { kernels, arrays } = this.workspace;
    const windows = arrays.storage.byteOffset;
    this.pass = pass;
    this.sifted = 0;
    kernels.beginPass(this.paths, pass.margin, windows + 8 * pass.length);
    this.eachWindow((i, probability, start) => {
      const cell = Math.floor(pass.targets[i] / this.positions.length);
      const { rank } = this.positions[probability];
      kernels.openWindow(
        windows + i * WINDOW_BYTES,
        cell,
        rank,
        windows + 8 * start,
        pass.capacities[probability],
      );
    });
  }

  /** Takes a paths x cells batch. */
  add(values: Float64Array, paths: number): void {
    const { kernels, arrays } = this.workspace;
    const { batch, staged } = arrays;
    if (this.staged + paths >= this.stride) this.sift();
    batch.set(values);
    kernels.stage(
      batch.byteOffset,
      paths,
      values.length / paths,
      staged.byteOffset + 8 * this.staged,
      this.stride,
    );
    this.staged += paths;
  }

  /** The moments of the batch last added. */
  moments(paths: number, cells: number): Pick<MomentNode, 'origins' | 'offsets' | 'squares'> {
    const { kernels, arrays } = this.workspace;
    const { batch, offsets, squares } = arrays;
    kernels.columnMoments(batch.byteOffset, paths, cells, offsets.byteOffset, squares.byteOffset);
    return {
      origins: batch.slice(0, cells),
      offsets: offsets.slice(0, cells),
      squares: squares.slice(0, cells),
    };
  }

  /** A copy of the windows and their values. */
  windows(): Uint8Array {
    this.sift();
    const { storage } = this.workspace.arrays;
    return new Uint8Array(storage.buffer, storage.byteOffset, 8 * this.pass.length).slice();
  }

  /** Adds the windows that the same pass left over other `paths`. */
  merge(windows: Uint8Array, paths: number): void {
    const { kernels, arrays } = this.workspace;
    const { other, storage } = arrays;
    if (windows.length !== 8 * this.pass.length) throw new RangeError('the statistics are of another pass');
    this.sifted += paths;
    const memory = new Uint8Array(storage.buffer);
    const scratch = storage.byteOffset + 8 * this.pass.length;
    this.eachWindow((i, probability, start) => {
      memory.set(windows.subarray(i * WINDOW_BYTES, (i + 1) * WINDOW_BYTES), other.byteOffset);
      memory.set(windows.subarray(8 * start, 8 * (start + this.pass.capacities[probability])), scratch);
      kernels.mergeWindow(storage.byteOffset + i * WINDOW_BYTES, other.byteOffset, this.sifted);
    });
  }

  /** Once every path is in, fills in the pass's quantiles by target, with NaN where a window missed its rank. */
  resolve(quantiles: Float64Array): void {
    this.sift();
    const { kernels, arrays } = this.workspace;
    this.eachWindow((i, probability) => {
      const window = arrays.storage.byteOffset + i * WINDOW_BYTES;
      quantiles[this.pass.targets[i]] = kernels.windowQuantile(window, this.positions[probability].fraction);
    });
  }

  private sift(): void {
    const { kernels, arrays } = this.workspace;
    const { staged, storage } = arrays;
    kernels.sift(
      storage.byteOffset,
      this.pass.targets.length,
      staged.byteOffset,
      this.stride,
      this.staged,
      this.seen,
    );
    this.sifted = this.seen;
    this.staged = 0;
  }

  /** `start` is where the window's values are in `storage`. */
  private eachWindow(visit: (i: number, probability: number, start: number) => void): void {
    const { targets, capacities } = this.pass;
    for (let i = 0, start = targets.length * WINDOW_LENGTH; i < targets.length; i++) {
      const probability = targets[i] % this.positions.length;
      visit(i, probability, start);
      start += capacities[probability];
    }
  }
}
