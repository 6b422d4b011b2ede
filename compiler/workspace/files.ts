/** How the compiler reads the files that a model names. The command line and the editor each supply their own. */
export interface FileAccess {
  /** The file at `path`, taken relative to the folder of `from`; undefined if there is none. */
  read(path: string, from: string): { readonly file: string; readonly bytes: Uint8Array } | undefined;
}

export const NO_FILES: FileAccess = { read: () => undefined };
