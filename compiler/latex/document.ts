import type { CheckedModel } from '../check/checked-model.js';
import { closedFormToTex } from './from-terms.js';
import { type ModelTex, writeEquations } from './model.js';
import { Names } from './names.js';
import { escapeText } from './text.js';

const TITLES = {
  original: 'The model as written',
  dynamic: 'The dynamic model',
  static: 'The static model',
  steady_state: 'The steady state',
};

export type DocumentKind = keyof typeof TITLES;

const PREAMBLE = String.raw`\documentclass[10pt,a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amsmath,amssymb,mathrsfs,longtable}
\usepackage{breqn}
\setlength{\parindent}{0pt}`;

/** A complete .tex file, for the `write_latex_*_model` commands. */
export function latexDocument(model: CheckedModel, kind: DocumentKind): string {
  const { locals, equations } = contents(model, kind);
  const lines = [
    PREAMBLE,
    '\\begin{document}',
    `\\section*{${TITLES[kind]}}`,
    ...(equations.length > 0 ? [] : ['The file gives no equations for it.']),
    ...locals.map((tex) => `\\begin{dmath*}\n${tex}\n\\end{dmath*}`),
    ...equations.map(({ name, tex }) => {
      const heading = name === undefined ? '' : `\n\\textit{${escapeText(name)}}\n`;
      return `${heading}\\begin{dmath}\n${tex}\n\\end{dmath}`;
    }),
    ...glossary(model),
    '\\end{document}',
  ];
  return `${lines.join('\n')}\n`;
}

function contents(model: CheckedModel, kind: DocumentKind): ModelTex {
  if (kind === 'steady_state') {
    const lines = model.closedForm ? closedFormToTex(model.closedForm, new Names(model.symbols)) : [];
    return { locals: [], equations: lines.map((tex) => ({ tex })) };
  }
  const written = model.equations.filter(({ syntax }) => syntax);
  const equations = { original: written, dynamic: model.equations, static: model.staticEquations }[kind];
  return writeEquations(model, equations, { timed: kind !== 'static', detrended: kind !== 'original' });
}

function glossary({ symbols }: CheckedModel): string[] {
  const names = new Names(symbols);
  const rows = symbols
    .ofKind('variable', 'shock', 'deterministic', 'parameter')
    .map(({ name, longName, units }) => {
      const meaning = [longName, units && `(${units})`].filter(Boolean).join(' ');
      return `$${names.formula(name).tex}$ & \\texttt{${escapeText(name)}} & {${escapeText(meaning)}} \\\\`;
    });
  return ['\\section*{Symbols}', '\\begin{longtable}{llp{0.55\\textwidth}}', ...rows, '\\end{longtable}'];
}
