// Users' names as the names of files, sheets and columns.

const LONGEST_SHEET_NAME = 31;
/** Short enough for 255 bytes of UTF-8, and for two in one Windows path. */
const LONGEST_FILE_NAME = 64;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³])$/i;
const UNSAFE = /[^\p{L}\p{N}_-]|^-|[\u{10000}-\u{10FFFF}]/gu;

interface Rules {
  readonly longest: number;
  readonly taken: readonly string[];
  readonly clean: (name: string) => string;
  /** Names with the same key clash. */
  readonly key: (name: string) => string;
}

const safe = (name: string) => name.normalize('NFC').replace(UNSAFE, '_') || '_';
const caseless = (name: string) => name.normalize('NFKD').toLowerCase().toUpperCase();
const same = (name: string) => name;

/** Without extensions. They differ even on disks that ignore case. */
export function fileNames(names: readonly string[]): string[] {
  const clean = (name: string) => safe(name).replace(WINDOWS_DEVICE, '$&_');
  return distinct(names, { longest: LONGEST_FILE_NAME, taken: [], clean, key: caseless });
}

/** Excel keeps `History` for itself. */
export function sheetNames(names: readonly string[]): string[] {
  return distinct(names, { longest: LONGEST_SHEET_NAME, taken: ['History'], clean: safe, key: caseless });
}

export function columnNames(names: readonly string[], taken: readonly string[]): string[] {
  return distinct(names, { longest: Infinity, taken, clean: same, key: same });
}

/** Names that need no change are placed first, so that `y_2` is never another variable's second choice. */
function distinct(names: readonly string[], { longest, taken, clean, key }: Rules): string[] {
  const used = new Set(taken.map(key));
  const claim = (name: string) => !used.has(key(name)) && used.add(key(name));
  const kept = names.map((name) => clean(name) === name && name.length <= longest && claim(name));
  return names.map((name, index) => {
    if (kept[index]) return name;
    for (let copy = 1; ; copy++) {
      const suffix = copy === 1 ? '' : `_${copy}`;
      const candidate = clean(name).slice(0, longest - suffix.length) + suffix;
      if (claim(candidate)) return candidate;
    }
  });
}
