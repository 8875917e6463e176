import type { PaxExpression, PaxPrimary } from "@paxc/pax";

/** The names that an expression reads. As in Pax, a repeat is dropped within an operand but not across operators. */
export function dependenciesOf(expression: PaxExpression, names: string[] = []): string[] {
  if ("Primary" in expression) {
    const { Primary: primary } = expression;
    const inner = "Identifier" in primary ? [primary.Identifier[0].name] : [];
    for (const part of partsOf(primary)) dependenciesOf(part, inner);
    for (const name of inner.length > 1 ? new Set(inner) : inner) names.push(name);
  } else {
    for (const operand of operandsOf(expression)) dependenciesOf(operand, names);
  }
  return names;
}

function operandsOf(expression: Exclude<PaxExpression, { Primary: PaxPrimary }>): PaxExpression[] {
  if ("Infix" in expression) return [expression.Infix.lhs, expression.Infix.rhs];
  if ("Prefix" in expression) return [expression.Prefix.rhs];
  if ("Postfix" in expression) return [expression.Postfix.lhs];
  if ("NullCoalesce" in expression) return [expression.NullCoalesce.lhs, expression.NullCoalesce.rhs];
  const { condition, then_branch, else_branch } = expression.Ternary;
  return [condition, then_branch, else_branch];
}

function partsOf(primary: PaxPrimary): PaxExpression[] {
  if ("Literal" in primary) return [];
  if ("Identifier" in primary)
    return primary.Identifier[1].flatMap((part) => ("List" in part ? [part.List] : []));
  if ("Grouped" in primary) return [primary.Grouped[0]];
  if ("Object" in primary) return primary.Object.map(([, value]) => value);
  if ("FunctionOrEnum" in primary) return primary.FunctionOrEnum[2];
  if ("Range" in primary) return primary.Range;
  return "Tuple" in primary ? primary.Tuple : primary.List;
}
