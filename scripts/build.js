// Builds everything, or only the steps named: `build.js [STEP...]`.
const STEPS = {
  kernels: async () => (await import('./steps/kernels.js')).buildKernels(),
  templates: async () => (await import('./steps/templates.js')).buildTemplates(),
  report: async () => (await import('./steps/report.js')).buildReportAssets(),
  bundle: async () => (await import('./steps/bundle.js')).bundle(),
  types: async () => (await import('./steps/types.js')).buildTypes(),
};

const wanted = process.argv.slice(2);
for (const [name, step] of Object.entries(STEPS)) {
  if (wanted.length === 0 || wanted.includes(name)) await step();
}
