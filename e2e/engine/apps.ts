// Apps that reach what the engine's changes skip, cache or put off.
import { scratchProject, type ScratchProject } from "../support/projects.ts";
import { cargoToml, lockFile } from "../web/support.ts";

const LABEL =
  '.label { selectable: false, style: {font: "serif", font_size: 12px}, _style_link: {font: "serif"} }';

function app(name: string, rust: string, template: string): ScratchProject {
  const files = {
    ...lockFile,
    "Cargo.toml": cargoToml(name),
    "src/lib.rs": `use pax_kit::*;\npax_kit::runnable! { root: crate::App }\n${rust}`,
    "src/lib.pax": template,
  };
  return scratchProject(files, { base: null, name });
}

/** The keys of {@link listsApp}, and what each does to the rows' ids. `next` gives a new one. */
export const LIST_KEYS: Record<string, (ids: number[], next: () => number) => unknown> = {
  a: (ids, next) => ids.push(next()),
  p: (ids, next) => ids.unshift(next()),
  m: (ids, next) => ids.push(...Array.from({ length: 40 }, next)),
  f: (ids) => ids.shift(),
  l: (ids) => ids.pop(),
  r: (ids) => ids.splice(ids.length >> 1, 1),
  t: (ids) => ids.splice(0, Infinity, ...ids.filter((id) => id % 3 !== 0)),
  v: (ids) => ids.reverse(),
  o: (ids) => ids.push(...ids.splice(0, 1)),
  x: (ids, next) => ids.splice(0, 2, next()),
  c: (ids) => ids.splice(0),
};

/** One list of ids in three columns. A row shows its column, its id, and the id that it was mounted with. */
export const listsApp = (): ScratchProject =>
  app(
    "lists",
    `#[pax]
#[file("lib.pax")]
pub struct App { pub ids: Property<Vec<usize>>, pub last: Property<usize> }

impl App {
    pub fn key(&mut self, _ctx: &NodeContext, event: Event<KeyDown>) {
        let next = || { self.last.set(self.last.get() + 1); self.last.get() };
        let mut ids = self.ids.get();
        match event.keyboard.key.as_str() {
            "a" => ids.push(next()),
            "p" => ids.insert(0, next()),
            "m" => ids.extend((0..40).map(|_| next())),
            "f" if !ids.is_empty() => drop(ids.remove(0)),
            "l" => drop(ids.pop()),
            "r" if !ids.is_empty() => drop(ids.remove(ids.len() / 2)),
            "t" => ids.retain(|id| id % 3 != 0),
            "v" => ids.reverse(),
            "o" if !ids.is_empty() => ids.rotate_left(1),
            "x" => drop(ids.splice(..ids.len().min(2), [next()])),
            "c" => ids.clear(),
            _ => {}
        }
        self.ids.set(ids);
    }
}

#[pax]
#[inlined(
    <Text text={self.column + " " + self.number + " " + self.first} class="label"/>
    <Rectangle fill={rgb(255, self.number * 37 %% 255, 200)}/>
    @settings { @mount: remember ${LABEL} }
)]
pub struct Row { pub column: Property<String>, pub number: Property<usize>, pub first: Property<usize> }

impl Row {
    pub fn remember(&mut self, _ctx: &NodeContext) { self.first.set(self.number.get()) }
}`,
    `<Scroller x=0px width=200px scroll_height=9000px>
    for (id, i) in self.ids key id {
        <Row column="scroller" number={id} y={(i * 16)px} height=16px/>
    }
</Scroller>
<Scroller x=200px width=200px scroll_height=9000px>
    for (id, i) in self.ids key id {
        <Group y={(i * 16)px} height=16px><Row column="group" number={id}/></Group>
    }
</Scroller>
<Stacker x=400px width=200px height=9000px direction=StackerDirection::Vertical>
    for id in self.ids key id {
        <Row column="stacker" number={id}/>
    }
</Stacker>
@settings { @key_down: key }
`,
  );

/** Each digit turns one thing on or off. */
export const switchesApp = (): ScratchProject =>
  app(
    "switches",
    `#[pax]
#[file("lib.pax")]
pub struct App { pub on: Property<Vec<bool>> }

impl App {
    pub fn start(&mut self, _ctx: &NodeContext) { self.on.set(vec![false; 10]) }

    pub fn key(&mut self, _ctx: &NodeContext, event: Event<KeyDown>) {
        if let Ok(at) = event.keyboard.key.parse::<usize>() {
            self.on.update(|on| on[at] = !on[at]);
        }
    }
}

#[pax]
#[inlined(<Group/> @settings { .themed { fill: {self.paint} } })]
pub struct Theme { pub paint: Property<Color> }`,
    `<ImportSettings>
    <Theme paint={rgb(200, 0, 0)}/>
    if self.on[1] { <Theme paint={rgb(0, 160, 0)}/> }
</ImportSettings>
<Rectangle class="themed" x=0px y=0px width=40px height=40px/>
if self.on[2] { <Rectangle class="themed" x=40px y=0px width=40px height=40px/> }

<Group x=100px y=0px autosize={self.on[3]}>
    <Rectangle width=60px height={self.on[4] ? 90px : 30px} fill=TRANSPARENT/>
    <Rectangle width=20px height=100% fill=BLUE/>
</Group>

<Ellipse x={self.on[5] ? 10px : 200px} y={self.on[6] ? 150px : 100px} width=40px height=40px fill=ORANGE/>
<Ellipse x={self.on[5] ? 240px : 250px} y=100px width=40px height=40px fill={self.on[8] ? RED : BLUE}/>
<Text x={self.on[7] ? 190px : 0px} y=160px width=100px height=20px text="under a shape" class="label"/>

@settings { @mount: start, @key_down: key ${LABEL} }
`,
  );
