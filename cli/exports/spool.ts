import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** Numbers kept on disk. The file loses its name at once, so that no ending of the process leaves it behind. */
export class Spool {
  private readonly descriptor: number;

  constructor(directory: string) {
    const file = path.join(directory, `.spool.${randomBytes(6).toString('hex')}.tmp`);
    this.descriptor = fs.openSync(file, 'wx+');
    fs.rmSync(file);
  }

  /** `position` counts numbers. */
  write(numbers: Float64Array, position: number): void {
    this.transfer(fs.writeSync, numbers, position);
  }

  read(numbers: Float64Array, position: number): void {
    this.transfer(fs.readSync, numbers, position);
  }

  close(): void {
    fs.closeSync(this.descriptor);
  }

  private transfer(
    move: (
      descriptor: number,
      numbers: Float64Array,
      offset: number,
      bytes: number,
      position: number,
    ) => number,
    numbers: Float64Array,
    position: number,
  ): void {
    const start = position * numbers.BYTES_PER_ELEMENT;
    for (let done = 0; done < numbers.byteLength;) {
      const moved = move(this.descriptor, numbers, done, numbers.byteLength - done, start + done);
      if (moved === 0) throw new RangeError('the spool is shorter than what was written to it');
      done += moved;
    }
  }
}
