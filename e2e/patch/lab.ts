// An app with a number in each kind of place that Rust can run from, and the edits that can be made to it.
import { scratchProject, type Files, type ScratchProject } from "../support/projects.ts";
import { cargoToml, lockFile } from "../web/support.ts";

/** What each edit should lead to: a patch, a patch that mounts `Child` anew, or a reload for a reason. */
export const EDITS = {
  handler: "patch",
  function: "patch",
  generic: "patch",
  library: "patch",
  storedClosure: "patch",
  traitMethod: "patch",
  staticTable: "patch",
  computed: "patch",
  helper: "patch",
  runningTask: "patch",
  passingClosure: "patch",
  lines: "patch",
  withTemplate: "patch",
  newHandler: "patch",
  childMount: "remount",
  calledAtMount: "remount",
  childDefault: "remount",
  subscription: "remount",
  endedTask: "remount",
  rootMount: /`App::on_mount` has already run, as the app started/,
  lazyStatic: /has already run, to give a static its value/,
  onceCell: /has already run, to give a static its value/,
  ordering: /a map or a set may be arranged by it/,
  firstValue: /the static `OFFSET` has changed/,
  fieldOrder: /the layout of `Point` changed/,
  variants: /the layout of `Mood` changed/,
  componentField: /the layout of `Child` changed/,
  captures: /closure in `store`/,
  swappedClosures: /a closure in `store` is stored, and changed together with the code around it/,
  methodOrder: /`<Cat as Speak>` may be stored/,
  taskState: /what `count_on` holds has changed/,
} as const;

export type Edit = keyof typeof EDITS;
/** How often each edit has been made. Those that change the code's shape do so back and forth. */
export type Version = Readonly<Record<Edit, number>>;
export const FIRST = Object.fromEntries(Object.keys(EDITS).map((name) => [name, 0])) as Version;

function rustOf(n: Version): string {
  const when = (edit: Edit, text: string) => (n[edit] % 2 === 1 ? text : "");
  const inOrder = (edit: Edit, ...parts: string[]) =>
    (n[edit] % 2 === 1 ? parts.reverse() : parts).join("\n");
  return `${"// A line.\n".repeat(n.lines)}use pax_kit::*;
use std::cell::RefCell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, OnceLock};

pax_kit::runnable! { root: crate::App }

#[pax]
#[has_helpers]
#[file("lib.pax")]
pub struct App {
    pub count: Property<usize>,
    pub clicked: Property<String>,
    pub derived: Property<String>,
    pub mounted: Property<String>,
    pub running: Property<String>,
}

#[helpers]
impl App {
    pub fn shifted(count: usize) -> usize {
        count + ${n.helper}
    }
}

struct Point {
${inOrder("fieldOrder", "x: usize,", "y: usize,")}
}

#[derive(Clone, Copy, Debug)]
#[allow(dead_code)]
enum Mood {
${inOrder("variants", "Glad,", "Sad,")}
}

trait Speak {
${inOrder("methodOrder", "fn loud(&self) -> usize;", "fn soft(&self) -> usize;")}
}

#[derive(PartialEq, Eq)]
struct Key(usize);

impl std::hash::Hash for Key {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) { state.write_usize(self.0 + ${n.ordering}) }
}

struct Cat;

impl Speak for Cat {
    fn loud(&self) -> usize { 900 + ${n.traitMethod} }
    fn soft(&self) -> usize { 100 }
}

#[derive(Default)]
struct Kept {
    first: Option<Box<dyn Fn(usize) -> usize>>,
    second: Option<Box<dyn Fn(usize) -> usize>>,
    third: Option<Box<dyn Fn() -> usize>>,
    seen: std::collections::HashSet<Key>,
    rest: Option<(Point, Mood, Box<dyn Speak>)>,
}

thread_local! {
    static KEPT: RefCell<Kept> = RefCell::default();
}
static OFFSET: AtomicUsize = AtomicUsize::new(${n.firstValue});
static LAZY: LazyLock<usize> = LazyLock::new(|| ${n.lazyStatic});
static ONCE: OnceLock<usize> = OnceLock::new();
static TABLE: [usize; 2] = [7, ${n.staticTable}];

fn store(kept: &mut Kept) {
    let (one, _two) = (1, 2);
${inOrder("swappedClosures", `kept.first = Some(Box::new(|it| it * 10 + ${n.storedClosure}));`, "kept.second = Some(Box::new(|it| it * 1000));")}
    kept.third = Some(Box::new(move || one ${when("captures", "+ _two")}));
    kept.rest = Some((Point { x: 3, y: 4 }, Mood::Glad, Box::new(Cat)));
}

fn recall(kept: &Kept, count: usize) -> String {
    let (point, mood, animal) = kept.rest.as_ref().unwrap();
    let calls = [kept.first.as_ref().unwrap()(count), kept.second.as_ref().unwrap()(count), kept.third.as_ref().unwrap()()];
    format!("{calls:?} {} {} {mood:?} {} {} {TABLE:?}", point.x, point.y, animal.loud(), animal.soft())
}

fn plain(count: usize) -> usize {
    count + ${n.function}
}

fn generic<T: ToString>(value: T) -> String {
    value.to_string() + "g${n.generic}"
}

async fn count_on(count: Property<usize>, shown: Property<String>) {
    ${when("taskState", 'let word = String::from("running");')}
    loop {
        shown.set(format!("{} {}", ${when("taskState", "word") || '"running"'}, count.get() + ${n.runningTask}));
        gloo_timers::future::TimeoutFuture::new(10).await;
    }
}

impl App {
    pub fn on_mount(&mut self, _ctx: &NodeContext) {
        self.mounted.set("mounted ${n.rootMount}".into());
        KEPT.with_borrow_mut(store);
        let count = self.count.clone();
        let derived = move || format!("derived {}", count.get() + ${n.computed});
        self.derived.replace_with(LocalProperty::computed(derived, &[self.count.untyped()]));
        wasm_bindgen_futures::spawn_local(count_on(self.count.clone(), self.running.clone()));
    }

    pub fn add(&mut self, _ctx: &NodeContext, _event: Event<Click>) {
        let count = self.count.get() + 1;
        self.count.set(count);
        let sum: usize = (0..3).map(|it| it + ${n.passingClosure} ${when("passingClosure", "+ count")}).sum();
        let statics = [OFFSET.load(Ordering::Relaxed), *LAZY, *ONCE.get_or_init(|| ${n.onceCell})];
        KEPT.with_borrow_mut(|kept| {
            kept.seen.insert(Key(count));
            assert!((1..=count).all(|it| kept.seen.contains(&Key(it))));
        });
        let kept = KEPT.with_borrow(|kept| recall(kept, count));
        let calls = (plain(count), generic(count), sums::total(count), ${n.withTemplate});
        self.clicked.set(format!("clicked {} {sum} {statics:?} {kept} {calls:?}", count + ${n.handler}));
    }
${when("newHandler", `\n    pub fn absorb(&mut self, ctx: &NodeContext, event: Event<Click>) {\n        self.add(ctx, event);\n        self.clicked.set(self.clicked.get() + " absorbed");\n    }`)}
}

#[pax]
#[custom(Default)]
#[file("child.pax")]
pub struct Child {
    pub pokes: Property<usize>,
    pub made: Property<usize>,
    pub mounted: Property<usize>,
    pub watched: Property<usize>,
    pub loaded: Property<usize>,
    ${when("componentField", "pub spare: Property<usize>,")}
}

impl Default for Child {
    fn default() -> Self {
        let zero = Property::default;
        let made = Property::new(${n.childDefault});
        Self { pokes: zero(), made, mounted: zero(), watched: zero(), loaded: zero(), ${when("componentField", "spare: zero(),")} }
    }
}

fn start_value() -> usize {
    ${n.calledAtMount}
}

impl Child {
    pub fn on_mount(&mut self, ctx: &NodeContext) {
        self.mounted.set(${n.childMount} * 100 + start_value());
        let (watched, loaded) = (self.watched.clone(), self.loaded.clone());
        ctx.subscribe(&[self.made.untyped()], move || watched.set(${n.subscription}));
        wasm_bindgen_futures::spawn_local(async move { loaded.set(${n.endedTask}) });
    }

    pub fn poke(&mut self, _ctx: &NodeContext, _event: Event<Click>) {
        self.pokes.set(self.pokes.get() + 1);
    }
}
`;
}

function templateOf(n: Version): string {
  const texts = [
    "clicked",
    "derived",
    "mounted",
    "running",
    '"helper " + App::shifted(count)',
    `"template ${n.withTemplate}"`,
  ];
  const handler = n.newHandler % 2 === 1 ? "absorb" : "add";
  return [
    `<Text height=20px selectable=false text={"count " + count} @click=self.${handler}/>`,
    ...texts.map((text, at) => `<Text y=${30 * (at + 1)}px height=20px text={${text}}/>`),
    "<Child y=300px height=60px/>\n",
  ].join("\n");
}

const CHILD = `<Text height=20px selectable=false text={"pokes " + pokes} @click=self.poke/>
<Text y=30px height=20px text={"child " + made + " " + mounted + " " + watched + " " + loaded}/>
`;

function sourcesOf(n: Version): Record<string, string> {
  return {
    "../sums/src/lib.rs": `pub fn total(count: usize) -> String {\n    itoa::Buffer::new().format(count + ${n.library}).to_owned()\n}\n`,
    "src/lib.rs": rustOf(n),
    "src/lib.pax": templateOf(n),
  };
}

/** All that the app should show after `count` clicks, the last of them with the present code. */
export function textsAfter(n: Version, count: number): string[] {
  const odd = (edit: Edit) => n[edit] % 2;
  const sum = 3 + 3 * (n.passingClosure + odd("passingClosure") * count);
  const kept = `[${count * 10 + n.storedClosure}, ${count * 1000}, ${1 + 2 * odd("captures")}] 3 4 Glad ${900 + n.traitMethod} 100 [7, ${n.staticTable}]`;
  const calls = `(${count + n.function}, "${count}g${n.generic}", "${count + n.library}", ${n.withTemplate})`;
  return [
    `child ${n.childDefault} ${100 * n.childMount + n.calledAtMount} ${n.subscription} ${n.endedTask}`,
    `clicked ${count + n.handler} ${sum} [${n.firstValue}, ${n.lazyStatic}, ${n.onceCell}] ${kept} ${calls}${odd("newHandler") ? " absorbed" : ""}`,
    `count ${count}`,
    `derived ${count + n.computed}`,
    `helper ${count + n.helper}`,
    `mounted ${n.rootMount}`,
    `running ${count + n.runningTask}`,
    `template ${n.withTemplate}`,
  ];
}

/** The files that differ. */
export function changesBetween(old: Version, now: Version): Files {
  const before = sourcesOf(old);
  return Object.fromEntries(Object.entries(sourcesOf(now)).filter(([path, text]) => text !== before[path]));
}

export function lab(): ScratchProject {
  const dependencies = `sums = { path = "../sums" }
gloo-timers = { version = "0.3", features = ["futures"] }
wasm-bindgen-futures = "0.4"`;
  const files = {
    ...lockFile,
    ...sourcesOf(FIRST),
    "Cargo.toml": cargoToml("lab", dependencies),
    "src/child.pax": CHILD,
    "../sums/Cargo.toml":
      '[package]\nname = "sums"\nversion = "0.1.0"\nedition = "2021"\n\n[dependencies]\nitoa = "1"\n',
  };
  return scratchProject(files, { base: null, name: "lab" });
}
