import type { Expression } from './expression.js';
import type { Option, OptionValue, Tag } from './option.js';
import type { Identifier, Span } from './span.js';
import type { ViewsBlock } from './view.js';

export type Statement =
  | Declaration
  | ParameterAssignment
  | Command
  | EquationsBlock
  | AssignmentsBlock
  | ShocksBlock
  | RowsBlock
  | GroupsBlock
  | ViewsBlock
  | OpaqueStatement
  | MatlabLine;

/** What every statement that starts with a keyword has. */
export interface Headed {
  /** In lower case, since keywords are not case-sensitive. */
  readonly keyword: Identifier;
  readonly options: readonly Option[];
  readonly span: Span;
}

/** `var`, `varexo`, `varexo_det`, `parameters`, `trend_var`, `log_trend_var`, `model_local_variable` */
export interface Declaration extends Headed {
  readonly kind: 'declaration';
  readonly names: readonly DeclaredName[];
}

export interface DeclaredName extends Identifier {
  /** Without its dollar signs. */
  readonly tex?: string;
  readonly tags: readonly Tag[];
}

/** `beta = 0.99;` where `beta` is declared. An assignment to any other name is a MATLAB line. */
export interface ParameterAssignment {
  readonly kind: 'assignment';
  readonly target: Identifier;
  readonly value: Expression;
  readonly span: Span;
}

/** `keyword(options) names;`, such as `stoch_simul`, `varobs` or `predetermined_variables`. */
export interface Command extends Headed {
  readonly kind: 'command';
  readonly names: readonly Identifier[];
}

/** `model`, `model_replace` */
export interface EquationsBlock extends Headed {
  readonly kind: 'equations';
  readonly entries: readonly (Equation | LocalDefinition)[];
}

export interface Equation {
  readonly kind: 'equation';
  readonly tags: readonly Tag[];
  readonly left: Expression;
  /** Absent where the equation is a lone expression, which equals zero. */
  readonly right?: Expression;
  readonly span: Span;
}

/** `# name = value;` */
export interface LocalDefinition {
  readonly kind: 'local';
  readonly target: Identifier;
  readonly value: Expression;
  readonly span: Span;
}

/** `steady_state_model`, `initval`, `endval`, `histval`, `series`, and `observation_trends` with its `y (slope);` */
export interface AssignmentsBlock extends Headed {
  readonly kind: 'assignments';
  readonly entries: readonly Assignment[];
}

export interface Assignment {
  /** More than one only for `[a, b] = f(x);` */
  readonly targets: readonly Identifier[];
  /** The period in `histval`'s `y(-1) = ...;` */
  readonly shift?: number;
  readonly value: Expression;
  readonly span: Span;
}

/** `shocks`, `mshocks`, `conditional_forecast_paths` */
export interface ShocksBlock extends Headed {
  readonly kind: 'shocks';
  readonly entries: readonly (ShockMoment | ShockPath)[];
}

/** `var e; stderr v;`, `var e = v;`, `var e, u = v;` or `corr e, u = v;` */
export interface ShockMoment {
  readonly kind: 'stderr' | 'variance' | 'covariance' | 'correlation';
  readonly names: readonly Identifier[];
  readonly value: Expression;
  readonly span: Span;
}

/** `var e; periods 1 2:4; values 0.1 (2*x);` */
export interface ShockPath {
  readonly kind: 'path';
  readonly name: Identifier;
  /** Numbers, dates, or ranges of either. */
  readonly periods: readonly OptionValue[];
  readonly values: readonly Expression[];
  readonly span: Span;
}

/** `estimated_params`, `estimated_params_init`, `estimated_params_bounds`, `homotopy_setup` */
export interface RowsBlock extends Headed {
  readonly kind: 'rows';
  readonly entries: readonly Row[];
}

/** `rho, ...;`, `stderr e, ...;` or `corr e, u, ...;` */
export interface Row {
  readonly kind: 'name' | 'stderr' | 'correlation';
  readonly names: readonly Identifier[];
  /** An empty field is undefined, and a prior's shape such as `beta_pdf` is a name. */
  readonly fields: readonly (Expression | undefined)[];
  readonly span: Span;
}

/** `shock_groups` */
export interface GroupsBlock extends Headed {
  readonly kind: 'groups';
  readonly entries: readonly Group[];
}

/** `supply = e_a, e_b;` or `'Aggregate demand' = e_g;` */
export interface Group {
  readonly label: Identifier;
  readonly names: readonly Identifier[];
  readonly span: Span;
}

/** A Dynare command or block that we recognise but do not run. Only its extent is parsed. */
export interface OpaqueStatement {
  readonly kind: 'opaque';
  readonly keyword: Identifier;
  readonly span: Span;
}

/** Text that Dynare hands to MATLAB: the rest of a line with its continuation lines, or a line of `verbatim`. */
export interface MatlabLine {
  readonly kind: 'matlab';
  readonly text: string;
  readonly span: Span;
}
