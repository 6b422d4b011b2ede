import type { FrameLocator, Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { PATIENCE } from './launch.js';

/** How long one attempt at a key press gets, where VS Code may not have been ready for it. */
const ATTEMPT = 10_000;

export const eventually = <T>(read: () => T | Promise<T>) =>
  expect.poll(read, { timeout: PATIENCE, interval: 100 });

/** VS Code as a user works it: by keyboard and mouse. */
export class Workbench {
  constructor(readonly page: Page) {}

  /** The page of the only webview that is showing. */
  get webview(): FrameLocator {
    return this.page.locator('iframe.webview:visible').contentFrame().locator('#active-frame').contentFrame();
  }

  editor(file: string): Locator {
    return this.page
      .locator(`.editor-instance .monaco-editor[data-uri*="${encodeURIComponent(file)}"]`)
      .first();
  }

  /** The lines in view. */
  async text(editor: Locator): Promise<string> {
    return (await editor.locator('.view-lines').first().innerText()).replaceAll('\u00a0', ' ');
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator('.notification-list-item').filter({ hasText: text }).first();
  }

  /** By its tab, or else from the explorer into the first group. Opening by name would need ripgrep. */
  async open(file: string): Promise<void> {
    const tab = this.page.locator(`.tab[data-resource-name="${file}"]`);
    if ((await tab.count()) > 0) await tab.first().click();
    else {
      await this.command('View: Focus First Editor Group');
      await this.page.locator('.explorer-folders-view').getByText(file, { exact: true }).dblclick();
    }
    await this.editor(file).and(this.page.locator('.focused')).waitFor();
  }

  async command(title: string): Promise<void> {
    const widget = this.page.locator('.quick-input-widget');
    await this.until(widget.locator('.monaco-list-row.focused').filter({ hasText: title }), async () => {
      await this.page.keyboard.press('F1');
      await widget.locator('input').fill(`>${title}`, { timeout: ATTEMPT });
    });
    await this.page.keyboard.press('Enter');
  }

  /** Selects the first occurrence of some text in a file. */
  async select(file: string, text: string): Promise<void> {
    const { keyboard } = this.page;
    await this.open(file);
    await keyboard.press('Control+Home');
    await keyboard.press('Control+f');
    const finder = this.editor(file).locator('.find-widget.visible');
    await finder.locator('.find-part textarea').fill('');
    await keyboard.insertText(text);
    await finder.locator('.matchesCount').filter({ hasText: /^1 of/ }).waitFor();
    // Escape would close a notification first.
    await finder.locator('.codicon-widget-close').click();
    await finder.waitFor({ state: 'detached' });
  }

  async replace(file: string, text: string, replacement: string): Promise<void> {
    await this.select(file, text);
    await this.page.keyboard.insertText(replacement);
  }

  /** Applies the quick fix at the cursor. */
  async fix(title: RegExp): Promise<void> {
    const item = this.page.locator('.action-widget .monaco-list-row.focused').filter({ hasText: title });
    await this.until(item, () => this.page.keyboard.press('Control+.'));
    await this.page.keyboard.press('Enter');
  }

  /** Drags the border above a file's group of editors until the group is this many pixels tall. */
  async shrinkLowerEditor(file: string, height: number): Promise<void> {
    const { mouse } = this.page;
    const group = this.page.locator('.editor-group-container').filter({ has: this.editor(file) });
    const box = (await group.boundingBox())!;
    const x = box.x + box.width / 2;
    await mouse.move(x, box.y);
    await mouse.down();
    await mouse.move(x, box.y + box.height - height);
    await mouse.up();
  }

  /** Repeats an action until it has brought something up. */
  private async until(result: Locator, action: () => Promise<void>): Promise<void> {
    const attempt = async () => {
      await action();
      await result.waitFor({ timeout: ATTEMPT });
      return true;
    };
    await eventually(attempt).toBe(true);
  }
}
