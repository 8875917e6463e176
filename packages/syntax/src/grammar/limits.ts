// Every stage walks trees by recursion. These keep the deepest tree well inside the stack.

/** Elements, blocks and brackets inside one another. */
export const MAX_NESTING = 200;

/** Operators applied to one another's results, as in `a + b + c + …`. */
export const MAX_OPERATOR_DEPTH = 1000;

/** Past this many, a file is not a template at all, and reading stops. */
export const MAX_MISTAKES = 100;
