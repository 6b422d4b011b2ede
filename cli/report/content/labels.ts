import type { Label, ModelDescription } from '../../results/index.js';
import type { Caption } from './table.js';

export const NO_UNITS = 'model units';

/** Looks up what the model's file says about its names. */
export class Labels {
  private readonly byName: Map<string, Label>;

  constructor({ variables, shocks, parameters }: ModelDescription) {
    this.byName = new Map([...parameters, ...shocks, ...variables].map((label) => [label.name, label]));
  }

  /** For a name whose numbers are not in its own units, such as shares or correlations. */
  unitless(name: string): Caption {
    const longName = this.byName.get(name)?.longName?.trim();
    return { name, longName: longName && longName !== name ? longName : undefined };
  }

  /** Without `units` where the file declares none. */
  declared(name: string, inLogs = false): Caption {
    const units = this.byName.get(name)?.units?.trim() || undefined;
    return { ...this.unitless(name), units: inLogs ? `log of ${units ?? NO_UNITS}` : units };
  }

  units(name: string, inLogs = false): string {
    return this.declared(name, inLogs).units ?? NO_UNITS;
  }

  /** The long name if there is one. */
  title(name: string): string {
    return this.unitless(name).longName ?? name;
  }

  /** `Policy rate (rate)` */
  full(name: string): string {
    const { longName } = this.unitless(name);
    return longName ? `${longName} (${name})` : name;
  }
}
