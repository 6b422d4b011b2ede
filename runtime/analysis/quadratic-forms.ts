import { type Matrix, multiply, row, transpose, zeros } from '../linalg/index.js';

// A list of symmetric m x m forms is held as a matrix with one form in each row, m^2 long.

/** Forms H with z' H z equal to each row of `quadratic` times the products z[i] z[j], i <= j. */
export function symmetricForms(quadratic: Matrix, m: number): Matrix {
  const forms = zeros(quadratic.rows, m * m);
  for (let r = 0, pair = 0; r < quadratic.rows; r++) {
    const form = row(forms, r);
    for (let i = 0; i < m; i++) {
      for (let j = i; j < m; j++, pair++) {
        form[i * m + j] += quadratic.data[pair] / 2;
        form[j * m + i] += quadratic.data[pair] / 2;
      }
    }
  }
  return forms;
}

/** T H T' for each form H. */
export function congruent(forms: Matrix, t: Matrix): Matrix {
  const [m, back] = [t.columns, transpose(t)];
  const result = zeros(forms.rows, t.rows ** 2);
  for (let r = 0; r < forms.rows; r++) {
    row(result, r).set(multiply(t, { rows: m, columns: m, data: row(forms, r) }, back).data);
  }
  return result;
}

/** The leading `to` x `to` corner of each `from` x `from` form, filled with zeros if it is the larger. */
export function resized(forms: Matrix, from: number, to: number): Matrix {
  const result = zeros(forms.rows, to * to);
  const shared = Math.min(from, to);
  for (let r = 0; r < forms.rows; r++) {
    for (let i = 0; i < shared; i++)
      row(result, r).set(row(forms, r).subarray(i * from, i * from + shared), i * to);
  }
  return result;
}

export function blockDiagonal(first: Matrix, second: Matrix): Matrix {
  const result = zeros(first.rows + second.rows, first.columns + second.columns);
  for (let i = 0; i < first.rows; i++) row(result, i).set(row(first, i));
  for (let i = 0; i < second.rows; i++) row(result, first.rows + i).set(row(second, i), first.columns);
  return result;
}

/** One matrix above another. */
export function stacked(top: Matrix, bottom: Matrix): Matrix {
  const result = zeros(top.rows + bottom.rows, top.columns);
  result.data.set(top.data);
  result.data.set(bottom.data, top.data.length);
  return result;
}
