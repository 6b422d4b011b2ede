export function buildReportAssets() {}
