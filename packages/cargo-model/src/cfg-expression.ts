/** Whether a `cfg(…)` key of cargo's holds, given the lines of `rustc --print cfg`. */
export function cfgHolds(expression: string, cfg: readonly string[]): boolean {
  const tokens: string[] = expression.match(/\w+\s*=\s*"[^"]*"|\w+|[()]/g) ?? [];

  function predicate(): boolean {
    const token = tokens.shift() ?? "";
    if (tokens[0] !== "(") return token === "true" || cfg.includes(token.replace(/\s*=\s*/, "="));
    tokens.shift();
    const operands: boolean[] = [];
    while (tokens.length > 0 && tokens.at(0) !== ")") operands.push(predicate());
    tokens.shift();
    if (token === "any") return operands.includes(true);
    if (token === "not") return !operands[0];
    return !operands.includes(false);
  }

  return predicate();
}
