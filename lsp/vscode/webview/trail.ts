/** Edits closer together than this are one burst, as when a number is deleted and typed anew. */
export const BURST_MILLISECONDS = 4000;

/** The latest picture, and the one from before the current burst of edits. */
export class Trail<Picture extends { readonly uri: string }> {
  current?: Picture;
  before?: Picture;
  private lastEdit = -Infinity;
  private isBroken = false;
  /** Whether `before` belongs to the burst that is under way. */
  private isAnchored = false;

  /** A picture that is the same as the last, as after editing a comment, leaves the comparison standing. */
  accept(picture: Picture, now: number): void {
    if (picture.uri !== this.current?.uri) return this.restart(picture);
    // However long the text stays broken, mending it is part of the same burst.
    if (!this.isBroken) this.endBurstIfPaused(now);
    this.isBroken = false;
    if (isSame(picture, this.current)) return;
    if (!this.isAnchored) this.before = this.current;
    this.isAnchored = true;
    this.current = picture;
    this.lastEdit = now;
  }

  /** The text has errors, so there is no new picture. */
  interrupt(now: number): void {
    if (!this.isBroken) this.endBurstIfPaused(now);
    this.isBroken = true;
  }

  restart(picture?: Picture): void {
    this.current = picture;
    this.before = undefined;
    this.isAnchored = false;
    this.isBroken = false;
  }

  private endBurstIfPaused(now: number): void {
    if (now - this.lastEdit > BURST_MILLISECONDS) this.isAnchored = false;
  }
}

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
