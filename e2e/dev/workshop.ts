import { scratchProject, type ScratchProject } from "../support/projects.ts";
import { cargoToml, lockFile, solidPng } from "../web/support.ts";

const TEMPLATE = `<Text id=title x=10px y=10px width=300px height=24px text="Workshop"/>
<Tally x=10px y=40px width=200px height=24px name="Top"/>
<Group x=10px y=70px width=400px height=30px>
    <Tally width=200px name="Nested"/>
    <Rectangle class="plate"/>
</Group>
<Text x=10px y=110px width=100px height=24px text="Toggle" @click=self.toggle/>
<Text x=120px y=110px width=100px height=24px text="Break" @click=self.fail/>
<Textbox x=230px y=110px width=150px height=24px text=""/>
if open {
    <Text x=10px y=140px width=300px height=24px text="Open"/>
} else {
    <Text x=10px y=140px width=300px height=24px text="Shut"/>
}
<Stacker x=10px y=170px width=300px height=120px>
    for i in 0..rows {
        <Group>
            <Text text={"Row " + i}/>
        </Group>
    }
</Stacker>
<Card x=320px y=170px width=200px height=120px>
    <Text height=24px text="In a slot"/>
</Card>
<Frame x=530px y=170px width=100px height=60px>
    <Rectangle width=200px height=20px fill=ORANGE/>
</Frame>
<Scroller x=640px y=170px width=100px height=60px scroll_height=200px>
    <Text height=24px text="Scrolled"/>
</Scroller>
<Shout x=10px y=300px width=300px height=24px word="quiet"/>
<Badge x=10px y=330px width=300px height=24px/>
<Image x=10px y=360px width=20px height=20px source=ImageSource::Url("assets/dot.png")/>
<Group y=400px height=100px>
    <Router>
        <Route path="/about">
            <Text height=24px text="At about"/>
        </Route>
        <Route default=true>
            <Text height=24px text="At home"/>
        </Route>
    </Router>
</Group>
<ImportSettings><Theme/></ImportSettings>
<Rectangle class="themed" x=400px y=10px width=40px height=40px/>

@settings {
    @mount: start
    .plate {
        fill: rgb(220, 230, 240)
    }
}
`;

const RUST = `use pax_kit::*;
pub use widgets::Badge;

#[pax]
#[inlined(
    <Text text={name + ": " + count} selectable=false @click=self.add/>
)]
pub struct Tally {
    pub name: Property<String>,
    pub count: Property<usize>,
}

impl Tally {
    pub fn add(&mut self, _ctx: &NodeContext, _event: Event<Click>) {
        self.count.set(self.count.get() + 1);
    }
}

pax_kit::runnable! { root: crate::App }

#[pax]
#[file("lib.pax")]
pub struct App {
    pub open: Property<bool>,
    pub rows: Property<usize>,
}

impl App {
    pub fn start(&mut self, _ctx: &NodeContext) {
        self.rows.set(2);
    }

    pub fn toggle(&mut self, _ctx: &NodeContext, _event: Event<Click>) {
        self.open.set(!self.open.get());
        self.rows.set(self.rows.get() + 1);
    }

    pub fn fail(&mut self, _ctx: &NodeContext, _event: Event<Click>) {
        panic!("the <b>vice</b> slipped");
    }
}

#[pax]
#[file("card.pax")]
pub struct Card {}

#[pax]
#[file("theme.pax")]
pub struct Theme {}

#[pax]
#[inlined(<Text text={loud}/> @settings { @mount: start })]
pub struct Shout {
    pub word: Property<String>,
    pub loud: Property<String>,
}

impl Shout {
    pub fn start(&mut self, _ctx: &NodeContext) {
        self.loud.set(self.word.get().to_uppercase());
    }
}
`;

const APP_SETTINGS = `widgets = { path = "../widgets" }

[package.metadata.pax]
title = "Workshop"

[package.metadata.pax.web]
server_owned_prefixes = ["/api"]
`;

/** An app with one of everything that an edit can be inside, and a crate of widgets beside it. */
export function workshop(): ScratchProject {
  const files = {
    ...lockFile,
    "Cargo.toml": cargoToml("workshop", APP_SETTINGS),
    "assets/dot.png": solidPng(255, 0, 0),
    "public/robots.txt": "first",
    "src/lib.rs": RUST,
    "src/lib.pax": TEMPLATE,
    "src/card.pax": "<Group x=10px y=10px>\n    slot()\n</Group>\n<Rectangle fill=rgb(240, 240, 200)/>\n",
    "src/theme.pax": "<Group/>\n@settings {\n    .themed {\n        fill: VIOLET\n    }\n}\n",
    "../widgets/Cargo.toml": cargoToml("widgets"),
    "../widgets/src/lib.rs": 'use pax_kit::*;\n\n#[pax]\n#[file("badge.pax")]\npub struct Badge {}\n',
    "../widgets/src/badge.pax": '<Text text="Badge"/>\n',
  };
  return scratchProject(files, { base: null, name: "workshop" });
}
