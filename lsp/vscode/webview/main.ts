// The script of the panel's page.
import type { ToPage } from '../panel/messages.js';
import { type Host, Page } from './page.js';
import { onThemeChange } from './theme.js';

declare function acquireVsCodeApi(): Host;

const page = new Page(acquireVsCodeApi());
addEventListener('message', ({ data }: MessageEvent<ToPage>) => page.receive(data));
onThemeChange(() => page.draw());
