// The gallery's page. It is drawn from two things: the address, and what is known of the project.
import { mountAlone } from "./alone.ts";
import "./gallery.css";
import { followProject, type Project } from "./project.ts";
import { createRouter } from "./router.ts";
import { mountWorkshop } from "./workshop.ts";

let project: Project = { status: { errors: [] } };
const router = createRouter(render);
const draw = (router.address.isAlone ? mountAlone : mountWorkshop)(router, render);

function render(): void {
  draw(project);
  const { catalogue } = project;
  if (catalogue) document.title = [router.address.name, catalogue.crate].filter(Boolean).join(" · ");
}

render();
followProject((next) => {
  project = next;
  render();
});
