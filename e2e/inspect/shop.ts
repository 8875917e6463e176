import { scratchProject, type ScratchProject } from "../support/projects.ts";
import { cargoToml, lockFile } from "../web/support.ts";

const TEMPLATE = `// A comment is numbered, but never mounted.
<Text id=title class="heading" x=10px y=10px width=300px height=24px text={"Sold " + sold}/>
<Textbox id=name x=10px y=40px width=200px height=24px text=bind:name @textbox_change=self.order/>
<Checkbox id=gift x=220px y=40px width=20px height=20px checked=bind:gift/>
<Button id=sell x=10px y=70px width=100px height=24px label="Sell" @button_click=self.sell/>
<Text x=120px y=70px width=100px height=24px text="Break" @click=self.fail/>
<Scroller id=shelf x=10px y=100px width=200px height=100px scroll_height=900px>
    for i in 0..30 {
        <Item y={(i * 30)px} height=30px number={i}/>
    }
</Scroller>
<Rectangle id=outside x=-500px width=10px height=10px/>
<Group y=220px height=30px>
    <Router>
        <Route path="/about">
            <Text text="At about"/>
        </Route>
        <Route default=true>
            <Text text="At home"/>
        </Route>
    </Router>
</Group>
<ImportSettings><Theme/></ImportSettings>
<Rectangle id=back class="plate"/>

@settings {
    @key_down: key
    .plate { fill: rgb(0, 0, 255) }
    .heading { opacity: 0.5 }
    if sold > 0 {
        .heading { opacity: 0.75 }
    }
}
`;

const RUST = `use pax_kit::*;
pax_kit::runnable! { root: crate::Shop }

#[pax]
#[file("lib.pax")]
pub struct Shop {
    pub sold: Property<usize>,
    pub name: Property<String>,
    pub ordered: Property<Vec<String>>,
    pub gift: Property<bool>,
    pub last_key: Property<String>,
}

impl Shop {
    pub fn sell(&mut self, _: &NodeContext, _: Event<ButtonClick>) {
        self.sold.set(self.sold.get() + 1);
        println!("sold {}", self.sold.get());
    }
    pub fn order(&mut self, _: &NodeContext, event: Event<TextboxChange>) {
        self.ordered.update(|all| all.push(event.text.clone()));
    }
    pub fn key(&mut self, _: &NodeContext, event: Event<KeyDown>) {
        self.last_key.set(event.keyboard.key.clone());
    }
    pub fn fail(&mut self, _: &NodeContext, _: Event<Click>) {
        panic!("out of stock");
    }
}

#[pax]
#[inlined(<Text text={"Item " + number + (chosen ? " chosen" : "")} @click=self.choose/>)]
pub struct Item {
    pub number: Property<usize>,
    pub chosen: Property<bool>,
}

impl Item {
    pub fn choose(&mut self, _: &NodeContext, _: Event<Click>) {
        self.chosen.set(true);
    }
}

#[pax]
#[file("theme.pax")]
pub struct Theme {}
`;

/** An app with something for each kind of input, and for each origin of a value. */
export function shop(): ScratchProject {
  const files = {
    ...lockFile,
    "Cargo.toml": cargoToml("shop"),
    "src/lib.rs": RUST,
    "src/lib.pax": TEMPLATE,
    "src/theme.pax": "@settings {\n    .plate { fill: rgb(255, 200, 0) }\n}\n",
  };
  return scratchProject(files, { base: null, name: "shop" });
}
