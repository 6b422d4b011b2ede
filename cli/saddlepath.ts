#!/usr/bin/env node
import { main } from './index.js';

// A reader that stops early, as `head` does, is no reason to lose the results being computed.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

process.exitCode = await main(process.argv.slice(2));
