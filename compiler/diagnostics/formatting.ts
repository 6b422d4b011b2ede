import type { FormatRefusal } from '../../grammar/index.js';
import { defineProblem, type Wording } from './diagnostic.js';

type Reason = FormatRefusal['reason'] | 'not-a-model' | 'encoding';

const REASONS: Readonly<Record<Reason, Wording>> = {
  'unclosed-comment': {
    message: 'This comment is never closed, so the file was not formatted.',
    hint: 'Close it with */.',
  },
  'unclosed-interpolation': {
    message: 'This @{ is never closed, so the file was not formatted.',
    hint: 'Close it with }. Macros are expanded in comments too.',
  },
  'meaning-at-risk': 'Formatting might change how this is read, so the file was not formatted.',
  'not-a-model': {
    message: 'This file holds data rather than a model, so it was not formatted.',
    hint: 'Name only model files, the files they include, and views files.',
  },
  encoding: {
    message: 'This file has bytes that its encoding does not allow, so it was not formatted.',
    hint: 'Save it as UTF-8.',
  },
};

export const cannotFormat = defineProblem(
  {
    code: 'cannot-format',
    severity: 'error',
    cause: 'A file could not be formatted without risk to its meaning, and was left as it is.',
    hint: "Correct what 'saddlepath check' reports here, and format again.",
  },
  (reason: Reason) => REASONS[reason],
);

export const notFormatted = defineProblem(
  {
    code: 'not-formatted',
    severity: 'error',
    cause: "'format --check' found a file that formatting would change.",
    hint: "Run 'saddlepath format' on it.",
  },
  () => 'Formatting would change this file, from this line on.',
);
