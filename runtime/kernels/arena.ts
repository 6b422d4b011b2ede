const PAGE_BYTES = 65_536;
const ALIGNMENT = 16;
/** AssemblyScript keeps its constant tables at the start of memory; arrays go after them. */
const RESERVED_BYTES = PAGE_BYTES;

const compiled = new Map<string, WebAssembly.Module>();

function compile(base64: string): WebAssembly.Module {
  let module = compiled.get(base64);
  if (!module) {
    module = new WebAssembly.Module(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
    compiled.set(base64, module);
  }
  return module;
}

/** Hands out zeroed arrays in a kernel's memory. An array's `byteOffset` is its pointer. */
export interface Allocator {
  doubles(length: number): Float64Array;
  integers(length: number): Int32Array;
  bytes(length: number): Uint8Array;
}

function allocator(buffer: ArrayBuffer | undefined): Allocator & { used(): number } {
  let top = RESERVED_BYTES;
  const take = <T>(
    View: { new (b: ArrayBuffer, at: number, n: number): T },
    length: number,
    size: number,
  ) => {
    const at = top;
    top += Math.ceil((length * size) / ALIGNMENT) * ALIGNMENT;
    return buffer ? new View(buffer, at, length) : new View(new ArrayBuffer(0), 0, 0);
  };
  return {
    doubles: (length) => take<Float64Array>(Float64Array, length, 8),
    integers: (length) => take<Int32Array>(Int32Array, length, 4),
    bytes: (length) => take<Uint8Array>(Uint8Array, length, 1),
    used: () => top,
  };
}

/**
 * A private instance of a kernel module, with memory for the arrays that `layout` asks for.
 *
 * `layout` runs twice, first to measure and then to allocate, so it must only allocate. The memory never
 * grows afterwards, which keeps every array valid for as long as its owner lives. Instances are
 * costly in address space: keep one and reuse it rather than making one for each evaluation.
 */
export function createArena<Kernels, Arrays>(
  base64: string,
  layout: (allocate: Allocator) => Arrays,
): { kernels: Kernels; arrays: Arrays } {
  const { exports } = new WebAssembly.Instance(compile(base64));
  const memory = exports.memory as WebAssembly.Memory;
  const measure = allocator(undefined);
  layout(measure);
  memory.grow(Math.ceil((measure.used() - memory.buffer.byteLength) / PAGE_BYTES));
  return { kernels: exports as Kernels, arrays: layout(allocator(memory.buffer)) };
}

/** Kernels work on 4 x 4 tiles, so matrices in their memory are padded with zeros to this size. */
export function padded(size: number): number {
  return (size + 3) & ~3;
}
