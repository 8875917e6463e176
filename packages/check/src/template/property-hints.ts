import type { PaxType } from "@paxc/analysis";
import { meaning, NameIndex, suggestName, type Hint } from "@paxc/diagnostics";
import { RENAMED_PROPERTIES, STD_CRATE } from "@paxc/pax";
import { COMMON_PROPERTIES, EVENTS, once } from "@paxc/pax/language";
import { perObject } from "@paxc/rust";
import { unknownFieldHint } from "../expressions/hints.ts";
import { fieldsByName, MOST_LISTED, propertyNames } from "../names.ts";
import { append, type ProjectContext } from "../project.ts";

const isShown = (name: string) => name[0] !== "_";
const offered = (names: Iterable<string>) =>
  new NameIndex([...names, ...COMMON_PROPERTIES.keys(), "id", "class"].filter(isShown));

export function eventMeant(name: string): string | undefined {
  const event = name.replace(/^on_?/, "").toLowerCase();
  return EVENTS.has(event) ? event : undefined;
}

/** What a setting on elements of these types may have been meant for. */
function choicesAmong(types: readonly PaxType[]) {
  const names = new NameIndex(types.flatMap((type) => propertyNames(type).names));
  const holders = once(() => {
    const byInnerName = new Map<string, string>();
    const seen = new Set<PaxType>();
    for (const { name, paxType } of types.flatMap(({ fields }) => fields)) {
      if (!isShown(name) || !paxType || seen.has(paxType)) continue;
      seen.add(paxType);
      for (const inner of propertyNames(paxType).names)
        if (!byInnerName.has(inner)) byInnerName.set(inner, name);
    }
    return byInnerName;
  });
  return { names, all: offered(names.names), own: new NameIndex(names.names.filter(isShown)), holders };
}

const choicesOf = perObject((type: PaxType) => choicesAmong([type]));

export function unknownPropertyHint(name: string, types: readonly PaxType[]): Hint | undefined {
  const { names, all, own, holders } = types.length === 1 ? choicesOf(types[0]!) : choicesAmong(types);
  if (types.some((type) => fieldsByName(type).get(name)?.name === name))
    return "`#[pax(rust)]` hides that field from templates";
  const renamed = RENAMED_PROPERTIES.get(name);
  if (renamed && names.has(renamed))
    return meaning(renamed, { isCertain: types.every(({ crate }) => crate.libName === STD_CRATE) });
  const event = eventMeant(name);
  if (event) return `an event is bound as \`@${event}=self.handler\``;
  const nearest = names.has(`r#${name}`) ? undefined : (suggestName(name, all) ?? longerName(name, all));
  if (nearest) return nearest;
  const holder = holders().get(name);
  if (holder) return `that is a field of \`${holder}\`: \`${holder}={ ${name}: … }\``;
  return unknownFieldHint(name, own, "its own properties");
}

/** Each name under its words, in order, less any one of them. */
const byFewerWords = perObject(({ names }: NameIndex) => {
  const longer = new Map<string, string[]>();
  for (const name of new Set(names)) {
    const words = name.split("_").sort();
    for (const key of new Set(words.map((_, at) => words.toSpliced(at, 1).join("_"))))
      append(longer, key, name);
  }
  return longer;
});

/** `scroll_pos_y` for `scroll_y`, and `corner_radius` for `radius`: the name with a word more. */
function longerName(name: string, candidates: NameIndex): Hint | undefined {
  const longer = byFewerWords(candidates).get(name.split(/[_-]/).sort().join("_"));
  return longer && meaning(longer.slice(0, MOST_LISTED));
}

const anyProperty = perObject((project: ProjectContext) => offered(project.componentsByProperty().keys()));

export function anyPropertyHint(name: string, project: ProjectContext): Hint | undefined {
  return suggestName(name, anyProperty(project));
}
