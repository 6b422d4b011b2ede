/** The command line itself is wrong, whatever the model says. */
export class UsageError extends Error {}

export const ExitStatus = { done: 0, userFault: 1, usage: 2, internal: 70 } as const;
