import { Monorepo } from "../nx/support/monorepo.ts";
import { append, replace } from "../nx/support/team.ts";
import { solidPng, STYLE } from "../web/support.ts";

export const GREEN = [0, 160, 0] as const;

const MAIN = `import { StrictMode, useState } from "react";
import { createRoot } from "react-dom/client";
import { mount as mountShop } from "pax:shop";
import { mount as mountStatus } from "pax:status";
import { PaxApp } from "./pax-app";

async function greet(element: HTMLElement, signal: AbortSignal) {
  const app = await mountStatus(element, { root: "crate::App", startupData: "Zoë", signal });
  const greeting: string = app.exports.greet("React", 2);
  document.title = greeting;
}
const shop = (element: HTMLElement, signal: AbortSignal) => mountShop(element, { signal });

function Portal() {
  const [isShown, show] = useState(true);
  return (
    <>
      <button onClick={() => show(!isShown)}>Toggle</button>
      <div style={{ display: "flex" }}>
        {isShown && [shop, greet, shop].map((start, at) => <PaxApp key={at} start={start} />)}
      </div>
    </>
  );
}
createRoot(document.getElementById("root")!).render(<StrictMode><Portal /></StrictMode>);
`;

const STATUS = `use pax_kit::*;
use wasm_bindgen::prelude::wasm_bindgen;
pub use ui::UiCard;

pax_kit::runnable! { root: crate::App, init: start }

#[pax]
#[file("lib.pax")]
pub struct App { pub user: Property<String> }

fn start(context: &InitContext) -> AppResult<App> {
    Ok(App { user: Property::new(String::from_utf8_lossy(context.startup_data()).into()) })
}

/// Says hello.
#[wasm_bindgen]
pub fn greet(name: &str, times: u32) -> String { format!("Hello, {name}").repeat(times as usize) }
`;

/** A Vite and React page that mounts `shop` twice and `status` once. `component` is the manual's. */
export async function portalWorkspace(component: string): Promise<Monorepo> {
  const monorepo = await Monorepo.withNx();
  await monorepo.install(
    "vite@7",
    "react@19",
    "react-dom@19",
    "@types/react@19",
    "@types/react-dom@19",
    "typescript@5",
  );
  for (const app of ["shop", "status"]) await monorepo.nx("generate", "pax-app", app, "--skipLockfile");
  await monorepo.nx("generate", "pax-lib", "ui", "--app", "status", "--skipLockfile");
  const compilerOptions = {
    strict: true,
    noEmit: true,
    jsx: "react-jsx",
    module: "preserve",
    target: "es2022",
    types: [],
  };
  monorepo.files.write({
    "libs/ui/assets/ui/mark.png": solidPng(...GREEN),
    "libs/ui/src/ui_card.pax": (text) =>
      `<Image id=mark width=20px height=20px source="assets/ui/mark.png"/>\n${text}`,
    "apps/shop/src/lib.pax": replace("width=340px", "width=300px"),
    "apps/status/Cargo.toml": append('wasm-bindgen = "0.2"\n'),
    "apps/status/src/lib.rs": STATUS,
    "apps/status/src/lib.pax": `<UiCard width=200px height=56px title="Card"/>
<NativeImage y=60px width=20px height=20px url="assets/ui/mark.png"/>
<Text y=100px height=30px text={"Signed in as " + user} ${STYLE}/>`,
    "apps/portal/project.json": JSON.stringify({
      name: "portal",
      targets: {
        build: {
          command: "vite build --mode development --base /team/portal/",
          options: { cwd: "apps/portal" },
          cache: true,
          outputs: ["{projectRoot}/dist"],
        },
      },
    }),
    "apps/portal/index.html":
      '<!doctype html><link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/src/main.tsx"></script>',
    "apps/portal/tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "apps/portal/vite.config.ts": 'import pax from "nx-pax/vite";\nexport default { plugins: [pax()] };\n',
    "apps/portal/src/pax-app.tsx": component,
    "apps/portal/src/main.tsx": MAIN,
  });
  await monorepo.ok("cargo", ["update", "--workspace"]);
  // So that no wait in the browser has to allow for compiling the engine.
  for (const app of ["shop", "status"]) await monorepo.ok(monorepo.bin("paxc"), ["build", `apps/${app}`]);
  return monorepo;
}
