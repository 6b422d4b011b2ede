export type { CheckedEquation, CheckedModel } from './check/checked-model.js';
export type { Options } from './check/options.js';
export { ModelScope } from './check/model-scope.js';
export { KIND_IN_WORDS, type ModelSymbol, type SymbolKind, type Symbols } from './check/symbols.js';
export type { CompiledModel } from './codegen/compiled-model.js';
export { advanceTo, advanceToSolution, passOver } from './commands/advance.js';
export { diagnose, requireModel } from './commands/diagnose.js';
export { emitTypeScript } from './commands/emit.js';
export { describeModel, examineModel, staticResiduals } from './commands/inspect.js';
export * from './commands/preview.js';
export * from './commands/settings.js';
export { decodeText } from './data/decode-text.js';
export type { Sample } from './data/sample.js';
export { EXTENSIONS as DATA_EXTENSIONS, hasData, openData } from './data/source.js';
export { catalogue } from './diagnostics/catalogue.js';
export { fileError, fileNotFound } from './diagnostics/data.js';
export {
  arrange,
  type Diagnostic,
  diagnosticsOf,
  isError,
  ModelError,
  topOf,
} from './diagnostics/diagnostic.js';
export { commandSkipped, modelTooLarge, unsupported } from './diagnostics/equations.js';
export { drawsNeedPriors, modeUncertain, notConverged, nothingToEstimate } from './diagnostics/estimation.js';
export { cannotFormat, notFormatted } from './diagnostics/formatting.js';
export { notIdentified } from './diagnostics/identification.js';
export { badEntry, badOption } from './diagnostics/names.js';
export { illConditioned, noShocks, pathNotFinite, unitRootMoments } from './diagnostics/solving.js';
export { badScenario, fewEffectivePaths, viewsFileEmpty } from './diagnostics/views.js';
export { count, figure, listOf, namesOf, quote } from './diagnostics/wording.js';
export { describeSyntaxProblem } from './diagnostics/syntax.js';
export {
  adoptEstimates,
  currentValue,
  describeEstimated,
  fillFromInitialValues,
} from './estimation/estimated.js';
export { likelihoodAt, solveAt } from './estimation/failures.js';
export { dataIdentity, equationsIdentity } from './estimation/identity.js';
export * from './estimation/identified.js';
export { observe, type Observed } from './estimation/observed.js';
export { initialValues, prepareEstimation, requireEstimated } from './estimation/prepare.js';
export { type EstimatedRow, SHAPES as PRIOR_SHAPES } from './estimation/rows.js';
export { checkMode, compareWithData } from './estimation/warnings.js';
export { readTable } from './data/read-table.js';
export { fingerprintsOf, fitIsCurrent } from './fit/current.js';
export { fingerprint } from './fit/fingerprint.js';
export * from './fit/fit.js';
export { decodeFit, encodeFit } from './fit/format.js';
export { latexDocument, modelToTex } from './latex/index.js';
export type { Order } from './lower/lower.js';
export { type OpenOptions, openWorkspace } from './open.js';
export type { Program } from './program.js';
export { startingStates } from './project/origin.js';
export {
  datesOf,
  type Draws,
  historyOf,
  startOf,
  listedVariables,
  type Outset,
  outsetInData,
  outsetInModel,
  outsetOf,
  periodLabels,
  withDataOptions,
} from './project/outset.js';
export { project } from './project/projection.js';
export { smoothAt, type Smoothed } from './project/smoothed.js';
export { type ForesightPath, solveForesight } from './solve/foresight.js';
export { perturb, type Solution } from './solve/perturbation.js';
export { valuesAt } from './solve/point.js';
export { runSteady } from './solve/steady-state.js';
export { builtinNames, findBuiltin } from './symbolic/functions.js';
export { evaluateTerm, leavesOf } from './symbolic/walk.js';
export { planConditionalForecast } from './views/conditional-forecast.js';
export { scenarioError, simulationError } from './views/failures.js';
export { groupShocks, type ShockGroup, shockGroupsIn } from './views/groups.js';
export { planScenarios, type PlannedScenario, type ScenarioSet } from './views/plan.js';
export type { FileAccess } from './workspace/files.js';
export { type Step, Workspace } from './workspace/workspace.js';
