const STEP = 1e-3;

/** A central difference along one coordinate, accurate to the fourth power of the step. */
function differentiate(f, column) {
  return (point) => {
    const moved = (steps) => f(point.map((value, i) => (i === column ? value + steps * STEP : value)));
    const [a, b, c, d] = [-2, -1, 1, 2].map(moved);
    return (8 * (c - b) - (d - a)) / (12 * STEP);
  };
}

/**
 * The parts of a model module that the solvers use, by finite differences. Each equation is a function of
 * (lag, now, lead, shock), which hold values by name; its pattern is whatever it reads.
 */
export function moduleOf(variables, shocks, equations) {
  const n = variables.length;
  const evaluate = (equation, read) => {
    const block = (names, first) => new Proxy({}, { get: (_, name) => read(first + names.indexOf(name)) });
    return equation(block(variables, 0), block(variables, n), block(variables, 2 * n), block(shocks, 3 * n));
  };
  const firsts = equations.flatMap((equation, row) => {
    const read = new Set();
    evaluate(equation, (column) => read.add(column).size);
    const f = (point) => evaluate(equation, (column) => point[column]);
    return [...read].map((column) => ({ row, column, f: differentiate(f, column) }));
  });
  const seconds = firsts.flatMap((a) =>
    firsts
      .filter((b) => b.row === a.row && b.column >= a.column)
      .map((b) => ({ ...a, second: b.column, f: differentiate(a.f, b.column) })),
  );
  const list = (entries, key) => entries.map((entry) => entry[key]);
  const writer = (entries) => (point, _parameters, _steady, out) => out.set(entries.map(({ f }) => f(point)));
  return {
    variables,
    shocks,
    jacobianPattern: { rows: list(firsts, 'row'), columns: list(firsts, 'column') },
    jacobian: writer(firsts),
    hessianPattern: {
      rows: list(seconds, 'row'),
      first: list(seconds, 'column'),
      second: list(seconds, 'second'),
    },
    hessian: writer(seconds),
  };
}
