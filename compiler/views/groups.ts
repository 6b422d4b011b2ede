import { statementsOf } from '../check/find.js';
import { Options } from '../check/options.js';
import type { Program } from '../program.js';

export interface ShockGroup {
  readonly name: string;
  readonly members: readonly string[];
}

/** The file's `shock_groups` blocks, by name; one without a name is `default`. */
export function shockGroupsIn({ statements }: Program): Map<string, ShockGroup[]> {
  return new Map(
    statementsOf(statements, 'groups').map(({ options, span, entries }) => [
      new Options(options, span).text('name') ?? 'default',
      entries.map(({ label, names }) => ({ name: label.name, members: names.map(({ name }) => name) })),
    ]),
  );
}

/** The groups and one for the shocks that they leave out; without groups, each shock alone. */
export function groupShocks(shocks: readonly string[], groups?: readonly ShockGroup[]): ShockGroup[] {
  if (!groups) return shocks.map((name) => ({ name, members: [name] }));
  const others = shocks.filter((shock) => !groups.some(({ members }) => members.includes(shock)));
  return others.length > 0 ? [...groups, { name: 'Others', members: others }] : [...groups];
}
