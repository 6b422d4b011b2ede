import { keyHorizons, periodNumbers } from '../../report/content/horizons.js';
import {
  autocorrelationTable,
  correlationTable,
  momentsTable,
  sharesTable,
  sharesTitle,
} from '../../report/content/moments.js';
import { pathsTable, splitResponses } from '../../report/content/paths.js';
import { momentsInWords, responsesInWords, shockInWords } from '../../report/content/wording.js';
import type { MomentsSection, ResponsesSection } from '../../results/index.js';
import type { Sheet } from './sheet.js';

const HORIZONS = 5;
const MOST_SHOCKS = 8;
const MOST_DECOMPOSITIONS = 4;
const RESPONSE_LIMITS = { rows: 20, columns: HORIZONS };
const MATRIX_LIMITS = { rows: 20, columns: 20 };

export function responses(sheet: Sheet, section: ResponsesSection): void {
  const { labels } = sheet;
  sheet.say(
    section.shocks.length > 0 ? responsesInWords(section) : 'No shock has a variance, so nothing responds.',
  );
  sheet.each(section.shocks, MOST_SHOCKS, 'shocks', (shock) => {
    const { moving } = splitResponses(shock.series);
    const title = `${labels.full(shock.name)}: ${shockInWords(section, shock, labels)}`;
    if (moving.length === 0) {
      sheet.gap();
      return sheet.say(`${title}. None of the variables responds.`);
    }
    const { length } = moving[0].values;
    const table = pathsTable(moving, periodNumbers(length), keyHorizons(length, HORIZONS), (name) =>
      labels.declared(name, section.inLogs),
    );
    sheet.table(table, title, RESPONSE_LIMITS);
  });
}

export function moments(sheet: Sheet, section: MomentsSection): void {
  const { labels } = sheet;
  sheet.say(momentsInWords(section));
  sheet.table(momentsTable(section, labels));
  sheet.each(section.decompositions, MOST_DECOMPOSITIONS, 'variance decompositions', (shares) =>
    sheet.table(sharesTable(section, shares, labels), sharesTitle(shares), MATRIX_LIMITS),
  );
  sheet.table(correlationTable(section, labels), 'Correlations', MATRIX_LIMITS);
  sheet.table(autocorrelationTable(section, labels), 'Autocorrelations', MATRIX_LIMITS);
}
