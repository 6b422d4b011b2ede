import { copy, type Matrix, multiply, zeros } from '../linalg/index.js';
import type { LinearSystem } from './system.js';

/** M <- M (I - 2 v v'), where v is zero before `from`. */
function reflectColumns({ rows, columns, data }: Matrix, v: Float64Array, from: number): void {
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = from; j < columns; j++) sum += data[i * columns + j] * v[j];
    for (let j = from; j < columns; j++) data[i * columns + j] -= 2 * sum * v[j];
  }
}

/** M <- (I - 2 v v') M, where v is zero before `from`. */
function reflectRows({ rows, columns, data }: Matrix, v: Float64Array, from: number): void {
  const sums = new Float64Array(columns);
  for (let i = from; i < rows; i++) for (let j = 0; j < columns; j++) sums[j] += v[i] * data[i * columns + j];
  for (let i = from; i < rows; i++)
    for (let j = 0; j < columns; j++) data[i * columns + j] -= 2 * v[i] * sums[j];
}

/** The same system in states that make A upper Hessenberg, by Householder reflections. */
export function hessenbergSystem(system: LinearSystem): LinearSystem {
  const [a, b, g] = [copy(system.a), copy(system.b), copy(system.g)];
  const s = a.rows;
  for (let k = 1; k < s - 1; k++) {
    const v = Float64Array.from({ length: s }, (_, i) => (i < k ? 0 : a.data[i * s + k - 1]));
    const length = Math.hypot(...v);
    if (length === 0) continue;
    v[k] += v[k] < 0 ? -length : length;
    const size = Math.hypot(...v);
    for (let i = k; i < s; i++) v[i] /= size;
    reflectRows(a, v, k);
    reflectColumns(a, v, k);
    reflectRows(b, v, k);
    reflectColumns(g, v, k);
  }
  return { a, b, g, d: system.d };
}

interface ComplexRow {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** target -= (p + iq) source, from entry `from` on. */
function subtract(target: ComplexRow, source: ComplexRow, p: number, q: number, from: number): void {
  const { re, im } = source;
  for (let j = from; j < re.length; j++) {
    target.re[j] -= p * re[j] - q * im[j];
    target.im[j] -= p * im[j] + q * re[j];
  }
}

/** Divides a row by its entry j, from there on. */
function normalise({ re, im }: ComplexRow, j: number): void {
  const square = re[j] ** 2 + im[j] ** 2;
  const [p, q] = [re[j] / square, -im[j] / square];
  for (let i = j; i < re.length; i++) {
    const real = p * re[i] - q * im[i];
    im[i] = p * im[i] + q * re[i];
    re[i] = real;
  }
}

/**
 * v x 2k: the real and then the imaginary part of D + G (z I - A)^-1 B at z = exp(i frequency). A is upper
 * Hessenberg, so elimination on [z I - A, B] takes of the order of s^2 k operations (Laub 1981).
 */
export function frequencyResponse({ a, b, g, d }: LinearSystem, frequency: number): Matrix {
  const [s, k] = [a.rows, b.columns];
  const rows = Array.from({ length: s }, (_, i): ComplexRow => {
    const [re, im] = [new Float64Array(s + k), new Float64Array(s + k)];
    for (let j = Math.max(0, i - 1); j < s; j++) re[j] = -a.data[i * s + j];
    for (let j = 0; j < k; j++) re[s + j] = b.data[i * k + j];
    re[i] += Math.cos(frequency);
    im[i] = Math.sin(frequency);
    return { re, im };
  });
  for (let j = 0; j < s; j++) {
    const size = (i: number) => Math.abs(rows[i].re[j]) + Math.abs(rows[i].im[j]);
    if (j + 1 < s && size(j + 1) > size(j)) [rows[j], rows[j + 1]] = [rows[j + 1], rows[j]];
    normalise(rows[j], j);
    if (j + 1 < s) subtract(rows[j + 1], rows[j], rows[j + 1].re[j], rows[j + 1].im[j], j);
  }
  const x = zeros(s, 2 * k);
  for (let i = s - 1; i >= 0; i--) {
    for (let j = i + 1; j < s; j++) subtract(rows[i], rows[j], rows[i].re[j], rows[i].im[j], s);
    x.data.set(rows[i].re.subarray(s), 2 * k * i);
    x.data.set(rows[i].im.subarray(s), 2 * k * i + k);
  }
  const response = multiply(g, x);
  for (let i = 0; i < d.rows; i++)
    for (let j = 0; j < k; j++) response.data[2 * k * i + j] += d.data[i * k + j];
  return response;
}
