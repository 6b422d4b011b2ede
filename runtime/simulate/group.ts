import { type Allocator, padded } from '../kernels/arena.js';
import type { StateSpace } from '../state-space/index.js';
import { limited } from '../views/internal.js';
import { Conditioner, conditionerLayout, type ConditionRoom } from './conditioner.js';
import { createWorkspace, type Workspace } from './kernels.js';
import { PATHS_PER_GROUP, type Projection } from './projection.js';
import type { Rule, Shape } from './rule.js';
import { writeKeys } from './streams.js';

/** Periods are simulated this many at a time, which keeps their panels in cache however long a path is. */
export const STRETCH = 32;

/** A group of paths and the projection that they follow. Groups count from 0. */
export interface Group {
  readonly index: number;
  readonly projection: Projection;
  readonly rule: Rule;
}

function layout(space: StateSpace, shape: Shape, room: ConditionRoom, allocate: Allocator) {
  const [s, k, r] = [space.states.length, space.shocks.length, padded(shape.computed.length)];
  const terms = space.secondOrder ? s + ((s + k) * (s + k + 1)) / 2 + 1 : 0;
  const panels = (rows: number) => allocate.doubles(rows * PATHS_PER_GROUP);
  return {
    shockKeys: allocate.bytes(8 * k),
    stateKeys: allocate.bytes(8 * s),
    linear: allocate.doubles(r * (s + k)),
    quadratic: allocate.doubles(r * terms),
    shockFactor: allocate.doubles(k * k),
    startFactor: allocate.doubles(s * s),
    z: panels(s + k),
    w: panels(terms),
    normals: panels(Math.max(s, STRETCH * k)),
    shocks: panels(STRETCH * k),
    deviations: panels((STRETCH + 1) * r),
    shift: allocate.doubles(STRETCH * shape.outputs.length),
    values: panels(STRETCH * shape.outputs.length),
    conditions: conditionerLayout(room, allocate),
  };
}

/**
 * Advances one group of paths, a stretch of periods at a time: `begin`, then `drawShocks` and `advance` in turn.
 * Each path is a column of every product, so none affects another. What the readers return holds for the last stretch.
 */
export class GroupStepper {
  private readonly workspace: Workspace<ReturnType<typeof layout>>;
  private readonly conditioner: Conditioner;
  private readonly outputRows: readonly number[];
  private readonly states: number;
  private readonly rows: number;
  private loaded: Rule | undefined;
  private periods = 0;

  constructor(
    space: StateSpace,
    private readonly shape: Shape,
    private readonly seed: number,
    room: ConditionRoom,
  ) {
    this.workspace = createWorkspace((allocate) => layout(space, shape, room, allocate));
    this.conditioner = new Conditioner(
      this.workspace.kernels,
      this.workspace.arrays.conditions,
      shape.shockOrder,
    );
    this.outputRows = shape.outputs.map((variable) => shape.computed.indexOf(variable));
    this.states = space.states.length;
    this.rows = padded(shape.computed.length);
    const { shockKeys, stateKeys } = this.workspace.arrays;
    writeKeys(
      shape.shockOrder.map((shock) => space.shocks[shock]),
      shockKeys,
    );
    writeKeys(
      shape.stateOrder.map((state) => space.variables[space.states[state]]),
      stateKeys,
    );
  }

  /** Puts the group in period 0. Hard conditions look ahead, so the shocks that they span are settled here. */
  begin({ index, projection, rule }: Group): void {
    const { kernels, arrays } = this.workspace;
    const { z, w } = arrays;
    const s = this.states;
    this.load(rule);
    z.fill(0);
    w.fill(0).fill(1, -PATHS_PER_GROUP);
    const normals = (rule.conditioning ? this.conditioner.inputs : arrays.normals).byteOffset;
    if (rule.startFactor)
      kernels.drawNormals(this.seed, arrays.stateKeys.byteOffset, s, index, 0, 1, normals);
    if (rule.conditioning) {
      const { periods } = rule.conditioning;
      for (let t = 0; t < periods; t += STRETCH)
        this.draw(index, t, Math.min(STRETCH, periods - t), this.conditioner.shocks(t, STRETCH));
      this.conditioner.apply();
    }
    if (rule.startFactor) kernels.correlate(arrays.startFactor.byteOffset, s, 1, normals, z.byteOffset);
    for (let i = 0; i < s * PATHS_PER_GROUP; i++) z[i] += projection.start[Math.floor(i / PATHS_PER_GROUP)];
  }

  /** Draws the shocks of the `periods` that follow the first `elapsed`. */
  drawShocks(group: Group, elapsed: number, periods: number): void {
    const { shocks } = this.workspace.arrays;
    this.draw(group.index, elapsed, periods, shocks);
    if (group.rule.conditioning) shocks.set(this.conditioner.shocks(elapsed, periods));
  }

  /** Applies the shocks. Returns whether all that it computed is finite. */
  advance(group: Group, elapsed: number, periods: number): boolean {
    const { kernels, arrays } = this.workspace;
    const { linear, quadratic, shocks, z, w, deviations, values } = arrays;
    const [r, s, k] = [this.rows, this.states, this.shape.shockOrder.length];
    const b = group.rule.quadratic ? quadratic.byteOffset : 0;
    kernels.advance(
      linear.byteOffset,
      b,
      r,
      s,
      k,
      periods,
      shocks.byteOffset,
      z.byteOffset,
      w.byteOffset,
      deviations.byteOffset,
    );
    this.periods = periods;
    this.report(group, elapsed);
    this.limit(group.rule, elapsed);
    return Boolean(
      kernels.allFinite(deviations.byteOffset, periods * r) &&
      kernels.allFinite(values.byteOffset, periods * this.outputRows.length),
    );
  }

  /** The first-order states of one of the group's paths. */
  state(lane: number): Float64Array {
    return Float64Array.from(
      { length: this.states },
      (_, i) => this.workspace.arrays.z[i * PATHS_PER_GROUP + lane],
    );
  }

  /** What hard conditions adjusted for one path, as it was drawn. */
  drawn(lane: number): Float64Array {
    return this.conditioner.drawn(lane);
  }

  /** A view of one path's outputs, [period][output]. */
  values(lane: number): Float64Array {
    const length = this.periods * this.outputRows.length;
    return this.workspace.arrays.values.subarray(lane * length, (lane + 1) * length);
  }

  /** Copies one path's shocks, [period][shock] in declaration order. */
  copyShocks(lane: number, target: Float64Array, offset: number): void {
    const { shocks } = this.workspace.arrays;
    const order = this.shape.shockOrder;
    for (let at = 0; at < this.periods * order.length; at += order.length) {
      for (let j = 0; j < order.length; j++)
        target[offset + at + order[j]] = shocks[(at + j) * PATHS_PER_GROUP + lane];
    }
  }

  /** The first value of a path that is not finite; `period` counts from 1 within the stretch. */
  firstFault(lane: number): { variable: number; period: number } | undefined {
    const { computed, outputs } = this.shape;
    const { deviations } = this.workspace.arrays;
    const values = this.values(lane);
    for (let t = 0; t < this.periods; t++) {
      const variable =
        computed.find((_, i) => !Number.isFinite(deviations[(t * this.rows + i) * PATHS_PER_GROUP + lane])) ??
        outputs.find((_, i) => !Number.isFinite(values[t * outputs.length + i]));
      if (variable !== undefined) return { variable, period: t + 1 };
    }
    return undefined;
  }

  private draw(group: number, elapsed: number, periods: number, target: Float64Array): void {
    const { kernels, arrays } = this.workspace;
    const { shockKeys, shockFactor, normals } = arrays;
    const k = this.shape.shockOrder.length;
    kernels.drawNormals(this.seed, shockKeys.byteOffset, k, group, elapsed + 1, periods, normals.byteOffset);
    kernels.correlate(shockFactor.byteOffset, k, periods, normals.byteOffset, target.byteOffset);
  }

  private limit({ limits }: Rule, elapsed: number): void {
    const { values } = this.workspace.arrays;
    const n = this.outputRows.length;
    for (const limit of limits) {
      const first = limit.period === undefined ? 0 : limit.period - 1 - elapsed;
      if (first < 0 || first >= this.periods) continue;
      const step = limit.period === undefined ? 1 : this.periods;
      for (let line = first; line < PATHS_PER_GROUP * this.periods; line += step)
        values[line * n + limit.output] = limited(values[line * n + limit.output], limit);
    }
  }

  private load(rule: Rule): void {
    if (rule === this.loaded) return;
    const { arrays } = this.workspace;
    arrays.linear.set(rule.linear.data);
    arrays.shockFactor.set(rule.shockFactor.data);
    if (rule.quadratic) arrays.quadratic.set(rule.quadratic.data);
    if (rule.startFactor) arrays.startFactor.set(rule.startFactor.data);
    if (rule.conditioning) this.conditioner.load(rule.conditioning);
    this.loaded = rule;
  }

  private report({ projection, rule }: Group, elapsed: number): void {
    const { kernels, arrays } = this.workspace;
    const { outputs } = this.shape;
    const n = outputs.length;
    if (rule.shift) arrays.shift.set(rule.shift.data.subarray(elapsed * n, (elapsed + this.periods) * n));
    for (let i = 0; i < n; i++) {
      kernels.report(
        arrays.deviations.byteOffset + 8 * PATHS_PER_GROUP * this.outputRows[i],
        this.rows,
        projection.space.steadyState[outputs[i]],
        rule.shift ? arrays.shift.byteOffset + 8 * i : 0,
        Number(rule.exponentiate[i]),
        n,
        this.periods,
        arrays.values.byteOffset + 8 * i,
      );
    }
  }
}
