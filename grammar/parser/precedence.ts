/** How tightly a sign binds: above `*`, below `^`. */
export const SIGN_BINDING = 5;

/** How tightly a binary operator binds, as in Dynare; 0 for anything else. */
export function bindingOf(operator: string): number {
  switch (operator) {
    case '==':
    case '!=':
      return 1;
    case '<':
    case '>':
    case '<=':
    case '>=':
      return 2;
    case '+':
    case '-':
      return 3;
    case '*':
    case '/':
      return 4;
    case '^':
      return SIGN_BINDING + 1;
    default:
      return 0;
  }
}
