// The flags that decide a scenario set's paths are stored with it, so that `explain` regenerates the same ones.
import path from 'node:path';
import { Command } from 'commander';
import { findEarlierSet } from '../files/earlier.js';
import { addSetFlags, addSharedFlags, type Flags } from './flags.js';

/** As arguments, with files named from `folder`. */
export function decidingFlags(flags: Flags, folder: string): string[] {
  const { seed, paths, periods, parameterUncertainty } = flags;
  const { data, views = [] } = withFiles(flags, (file) =>
    path.relative(folder, file).replaceAll(path.sep, '/'),
  );
  const pairs = (map?: ReadonlyMap<string, string>) => [...(map ?? [])].map((pair) => pair.join('='));
  const values = {
    seed: [seed],
    paths: [paths],
    periods: [periods],
    data: [data],
    views,
    set: pairs(flags.set),
    define: pairs(flags.define),
  };
  return [
    ...Object.entries(values).flatMap(([name, all]) =>
      all.flatMap((value) => (value === undefined ? [] : [`--${name}=${value}`])),
    ),
    ...(parameterUncertainty === undefined
      ? []
      : [`--${parameterUncertainty ? '' : 'no-'}parameter-uncertainty`]),
  ];
}

/** The flags of this model's scenario set in `folder`, apart from those that are given anew. */
export function recallFlags(modelFile: string, folder: string, given: Flags): Flags {
  const earlier = findEarlierSet(folder);
  if (earlier?.modelFile !== path.basename(modelFile)) return {};
  const parser = addSetFlags(addSharedFlags(new Command())).exitOverride();
  parser.parseOptions([...earlier.flags]);
  const stored = withFiles(parser.opts<Flags>(), (file) =>
    path.isAbsolute(file) ? file : path.join(path.dirname(modelFile), file),
  );
  return Object.fromEntries(Object.entries(stored).filter(([name]) => !(name in given)));
}

function withFiles(flags: Flags, rename: (file: string) => string): Flags {
  return { ...flags, data: flags.data && rename(flags.data), views: flags.views?.map(rename) };
}
