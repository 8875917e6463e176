import { changeTo, offering } from "@paxc/diagnostics";
import type { Context } from "../context.ts";
import { isHiddenFromCartridge } from "./visibility.ts";

/** The generated Rust reads and sets each of a component's fields as a `Property`. */
export function checkFields({ project, owner }: Context): void {
  const { file } = owner.module;
  for (const field of owner.fields) {
    if (field.isRustOnly) continue;
    const subject = `\`${field.name}\` of the component \`${owner.name}\``;
    if (!field.isPropertyWrapped && !project.rust.mayBeProperty(field.type, owner)) {
      const place = project.placeOf({ file, span: field.type });
      if (project.wasReported(place)) continue;
      project.report("field-not-property", place, `the field ${subject} is not a \`Property\``, {
        hint: offering(
          `write \`Property<${field.type.text}>\`, or hide the field from templates with \`#[pax(rust)]\``,
          changeTo(`Property<${field.type.text}>`),
        ),
      });
    } else if (isHiddenFromCartridge(field.visibility, owner.module, project)) {
      project.report(
        "private-property",
        project.placeOf({ file, span: field.span }),
        `the property ${subject} is private`,
        {
          hint: "make it `pub`: the generated code that sets it is placed beside `runnable!`",
        },
      );
    }
  }
}
