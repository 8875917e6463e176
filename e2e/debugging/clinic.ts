import { scratchProject, type ScratchProject } from "../support/projects.ts";
import { cargoToml, lockFile } from "../web/support.ts";

const BUTTONS = ["speak", "pick", "flood", "overreach"];

const TEMPLATE = `${BUTTONS.map((name, at) => `<Text y=${at * 30}px width=200px height=24px text="${name}" @click=self.${name}/>`).join("\n")}
<Text y=150px height=24px text={"Ward " + self.wards[ chosen ].title}/>
if wards[chosen].title == "East" {
    <Text y=180px height=24px text="Is east"/>
}
`;

const APP = `use pax_kit::*;
pax_kit::runnable! { root: crate::Clinic }

#[pax]
pub struct Ward { pub title: String }

#[pax]
#[custom(Default)]
#[file("lib.pax")]
pub struct Clinic { pub wards: Property<Vec<Ward>>, pub chosen: Property<usize> }

impl Default for Clinic {
    fn default() -> Self {
        println!("starting");
        Self { wards: Property::new(vec![Ward { title: "East".into() }]), chosen: Property::new(0) }
    }
}

impl Clinic {
    pub fn speak(&mut self, _: &NodeContext, _: Event<Click>) {
        let beds = domain::bed(1);
        println!("plain <b>{beds}</b>");
        eprintln!("stern \\x1b[2J");
        dbg!(beds + 1);
        print!("in ");
        print!("parts");
        log::info!("noted");
        log::warn!("warned");
        log::debug!("hidden");
    }

    pub fn pick(&mut self, _: &NodeContext, _: Event<Click>) {
        self.chosen.set(domain::bed(7));
    }

    pub fn flood(&mut self, _: &NodeContext, _: Event<Click>) {
        for drop in 0..5000 { println!("drop {drop}"); }
        println!("dry again");
    }

    pub fn overreach(&mut self, _: &NodeContext, _: Event<Click>) {
        self.chosen.set(99);
    }
}
`;

const DOMAIN = `pub fn bed(at: usize) -> usize {
    nth(&[10, 20], at)
}

fn nth(beds: &[usize], at: usize) -> usize {
    beds[at]
}
`;

/** An app that prints, panics and has expressions that fail, with a plain crate beside it. */
export function clinic(moreToml = ""): ScratchProject {
  return scratchProject(
    {
      ...lockFile,
      "Cargo.toml": cargoToml("clinic", `domain = { path = "../domain" }\n${moreToml}`),
      "src/lib.rs": APP,
      "src/lib.pax": TEMPLATE,
      "../domain/Cargo.toml": '[package]\nname = "domain"\nversion = "0.1.0"\nedition = "2021"\n',
      "../domain/src/lib.rs": DOMAIN,
    },
    { base: null },
  );
}

/** The line of a file that holds some text. */
export function lineOf(project: ScratchProject, file: string, text: string): number {
  const lines = project.read(file).split("\n");
  const at = lines.findIndex((line) => line.includes(text));
  if (at < 0) throw new Error(`${file} lacks ${text}`);
  return at + 1;
}
