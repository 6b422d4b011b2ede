import { zeros } from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';
import type { ViewFailure } from '../views/index.js';
import { roomFor } from './conditioner.js';
import { type Group, GroupStepper, STRETCH } from './group.js';
import {
  PATHS_PER_GROUP,
  type Projection,
  projectionOfPath,
  type SimulatedPath,
  type SimulationFailure,
  type SteeredProjection,
  STEERING_MEMORY,
} from './projection.js';
import { type Rule, ruleOf, type Shape, shapeOf } from './rule.js';

/** Consecutive paths, counted from 1, each from period 1. */
export interface PathRange {
  readonly firstPath: number;
  readonly paths: number;
  readonly periods: number;
}

export interface PathBlock extends PathRange {
  readonly kind: 'block';
  /** [path][period][output] */
  readonly values: Float64Array<ArrayBuffer>;
}

/** Simulates any paths of one scenario set. A path has the same bits in whatever range it is asked for. */
export class PathSimulator {
  private readonly shape: Shape;
  private readonly stepper: GroupStepper;
  private readonly rules = new Map<Projection, Rule>();
  private steeringBytes = 0;

  constructor(
    private readonly projections: readonly SteeredProjection[],
    outputs: readonly number[],
    seed: number,
  ) {
    requireWhole('seed', seed, 0);
    const { space } = projections[0];
    if (!projections.every((other) => sameShape(other.space, space)))
      throw new RangeError('projections differ in shape');
    this.shape = shapeOf(space, outputs);
    this.stepper = new GroupStepper(space, this.shape, seed, roomFor(projections));
  }

  /** A failure is that of the lowest path, in its earliest period. */
  block(range: PathRange): PathBlock | SimulationFailure | ViewFailure {
    return this.gather(range, this.shape.outputs.length, (lane, target, offset) =>
      target.set(this.stepper.values(lane), offset),
    );
  }

  /** Like `block`, with the k surprises in place of the outputs. */
  shocks(range: PathRange): PathBlock | SimulationFailure | ViewFailure {
    return this.gather(range, this.shape.shockOrder.length, (lane, target, offset) =>
      this.stepper.copyShocks(lane, target, offset),
    );
  }

  /** One path, with the start and the shocks that made it. */
  trace(path: number, periods: number): SimulatedPath | SimulationFailure | ViewFailure {
    const group = this.begin(path, periods);
    if ('kind' in group) return group;
    const lane = laneOf(path);
    const start = this.stepper.state(lane);
    const drawn = group.rule.conditioning && { drawn: this.stepper.drawn(lane) };
    const values = zeros(periods, this.shape.outputs.length);
    const shocks = zeros(periods, this.shape.shockOrder.length);
    const failure = this.run(group, { firstPath: path, paths: 1, periods }, (_, elapsed) => {
      values.data.set(this.stepper.values(lane), elapsed * values.columns);
      this.stepper.copyShocks(lane, shocks.data, elapsed * shocks.columns);
    });
    return failure ?? { kind: 'path', start, values, shocks, ...drawn };
  }

  /** `copy` writes one path's last stretch, `width` numbers a period. */
  private gather(
    { firstPath, paths, periods }: PathRange,
    width: number,
    copy: (lane: number, target: Float64Array, offset: number) => void,
  ): PathBlock | SimulationFailure | ViewFailure {
    const values = new Float64Array(paths * periods * width);
    for (let path = firstPath; path < firstPath + paths;) {
      const group = this.begin(path, periods);
      if ('kind' in group) return group;
      const count = Math.min(PATHS_PER_GROUP - laneOf(path), firstPath + paths - path);
      const failure = this.run(group, { firstPath: path, paths: count, periods }, (member, elapsed) =>
        copy(laneOf(member), values, ((member - firstPath) * periods + elapsed) * width),
      );
      if (failure) return failure;
      path += count;
    }
    return { kind: 'block', firstPath, paths, periods, values };
  }

  private begin(path: number, periods: number): Group | SimulationFailure | ViewFailure {
    requireWhole('path', path, 1);
    const projection = projectionOfPath(this.projections, path);
    if (projection.shift && projection.shift.rows < periods)
      throw new RangeError('the shift has too few periods');
    const rule = this.ruleFor(projection, periods);
    if (rule.kind !== 'rule') return rule;
    const group = { index: Math.floor((path - 1) / PATHS_PER_GROUP), projection, rule };
    this.stepper.begin(group);
    return group;
  }

  private ruleFor(projection: SteeredProjection, periods: number): Rule | SimulationFailure | ViewFailure {
    const known = this.rules.get(projection);
    if (known && known.periods >= periods) return known;
    const rule = ruleOf(projection, this.shape, periods);
    if (rule.kind !== 'rule') return rule;
    const bytes = known || projection.steering ? 0 : (rule.conditioning?.gain.data.byteLength ?? 0);
    if (this.steeringBytes + bytes > STEERING_MEMORY) return rule;
    this.steeringBytes += bytes;
    this.rules.set(projection, rule);
    return rule;
  }

  /** Runs a range within one group, and has each path's results collected after each stretch. */
  private run(
    group: Group,
    { firstPath, paths, periods }: PathRange,
    collect: (path: number, elapsed: number) => void,
  ): SimulationFailure | undefined {
    let failure: SimulationFailure | undefined;
    // After a fault only lower paths matter, as one of them may yet fail.
    let end = firstPath + paths;
    for (let elapsed = 0; elapsed < periods && end > firstPath; elapsed += STRETCH) {
      const stretch = Math.min(STRETCH, periods - elapsed);
      this.stepper.drawShocks(group, elapsed, stretch);
      const finite = this.stepper.advance(group, elapsed, stretch);
      for (let path = firstPath; path < end; path++) {
        collect(path, elapsed);
        const fault = finite ? undefined : this.stepper.firstFault(laneOf(path));
        if (!fault) continue;
        const variable = group.projection.space.variables[fault.variable];
        failure = { kind: 'not-finite', variable, path, period: elapsed + fault.period };
        end = path;
      }
    }
    return failure;
  }
}

interface OnePath {
  readonly seed: number;
  readonly path: number;
  readonly periods: number;
}

/** Regenerates one path with all its variables. Among posterior draws, its projection is `projectionOfPath`'s. */
export function simulatePath(
  projection: Projection & { views?: never },
  which: OnePath,
): SimulatedPath | SimulationFailure;
export function simulatePath(
  projection: Projection,
  which: OnePath,
): SimulatedPath | SimulationFailure | ViewFailure;
export function simulatePath(projection: Projection, { seed, path, periods }: OnePath) {
  return new PathSimulator([projection], [...projection.space.variables.keys()], seed).trace(path, periods);
}

function laneOf(path: number): number {
  return (path - 1) % PATHS_PER_GROUP;
}

function sameShape(a: StateSpace, b: StateSpace): boolean {
  const same = <T>(x: readonly T[], y: readonly T[]) =>
    x.length === y.length && x.every((item, i) => item === y[i]);
  return (
    same(a.variables, b.variables) &&
    same(a.shocks, b.shocks) &&
    same(a.states, b.states) &&
    !a.secondOrder === !b.secondOrder
  );
}

function requireWhole(name: string, value: number, least: number): void {
  if (!Number.isSafeInteger(value) || value < least)
    throw new RangeError(`${name} must be a whole number from ${least}`);
}
