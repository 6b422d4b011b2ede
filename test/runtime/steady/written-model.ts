import { parse } from 'mathjs';

// Builds a ModelModule from equations without the compiler, so that the solvers are tested on their own.

const sum = (a, b) => (a === '0' ? b : b === '0' ? a : `(${a} + ${b})`);
const times = (a, b) => (a === '0' || b === '0' ? '0' : `(${a} * ${b})`);

/** For each operation, its value and its derivative, given the operands a, b and their derivatives. */
const RULES = {
  add: (a, b, da, db) => [`(${a} + ${b})`, sum(da, db)],
  subtract: (a, b, da, db) => [`(${a} - ${b})`, sum(da, times('-1', db))],
  unaryMinus: (a, _b, da) => [`(-${a})`, times('-1', da)],
  multiply: (a, b, da, db) => [`(${a} * ${b})`, sum(times(da, b), times(a, db))],
  divide: (a, b, da, db) => [`(${a} / ${b})`, sum(times(da, `(1 / ${b})`), times(db, `(-${a} / ${b} ** 2)`))],
  pow: (a, b, da) => [`(${a} ** ${b})`, times(da, `(${b} * ${a} ** (${b} - 1))`)],
  exp: (a, _b, da) => [`Math.exp(${a})`, times(da, `Math.exp(${a})`)],
  log: (a, _b, da) => [`Math.log(${a})`, times(da, `(1 / ${a})`)],
  max: (a, b, da, db) => [`Math.max(${a}, ${b})`, da + db === '00' ? '0' : `(${a} > ${b} ? ${da} : ${db})`],
  min: (a, b, da, db) => [`Math.min(${a}, ${b})`, da + db === '00' ? '0' : `(${a} < ${b} ? ${da} : ${db})`],
};

function code(node, locate, by?) {
  if (node.isParenthesisNode) return code(node.content, locate, by);
  if (node.isConstantNode) return [String(node.value), '0'];
  const rule = node.args && RULES[node.fn.name ?? node.fn];
  if (!rule) {
    const place = locate(node.name, node.args?.[0].evaluate() ?? 0);
    return [place, place === by ? '1' : '0'];
  }
  const [[a, da], [b, db] = []] = node.args.map((operand) => code(operand, locate, by));
  return rule(a, b, da, db);
}

function generate(trees, locate, signature) {
  const pattern = { rows: [], columns: [] };
  const derivatives = [];
  const values = trees.map((tree, i) => {
    const [value] = code(tree, locate);
    for (const place of new Set(value.match(/y\[\d+\]/g))) {
      pattern.rows.push(i);
      pattern.columns.push(Number(place.slice(2, -1)));
      derivatives.push(code(tree, locate, place)[1]);
    }
    return value;
  });
  const writer = (lines) =>
    new Function(signature, lines.map((line, k) => `out[${k}] = ${line};`).join('\n'));
  return [pattern, writer(values), writer(derivatives)];
}

/** Names are separated by spaces and equations by semicolons. Exponents must be constant. */
export function writtenModel(names, equations, { shocks = '', parameters = '', ...rest } = {}) {
  const [variables, e, p] = [names, shocks, parameters].map((list) => list.split(' ').filter(Boolean));
  const n = variables.length;
  const trees = equations.split(';').map((text) => parse(`${text.trim().replace('=', '- (')})`));
  const locate = (dynamic) => (name, lead) => {
    if (p.includes(name)) return `p[${p.indexOf(name)}]`;
    if (e.includes(name)) return dynamic ? `y[${3 * n + e.indexOf(name)}]` : `e[${e.indexOf(name)}]`;
    return `y[${variables.indexOf(name) + (dynamic ? n * (lead + 1) : 0)}]`;
  };
  const [jacobianPattern, residuals, jacobian] = generate(trees, locate(true), 'y, p, steady, out');
  const [staticPattern, staticResiduals, staticJacobian] = generate(trees, locate(false), 'y, e, p, out');
  return {
    ...{ variables, shocks: e, parameters: p, linear: false, completeSteadyState() {} },
    ...{ jacobianPattern, residuals, jacobian, staticPattern, staticResiduals, staticJacobian },
    ...rest,
  };
}
