// Turns a .hbs file into a module, so that paxc ships Handlebars' runtime and not its compiler.
import Handlebars from "handlebars";

export function precompileTemplate(text) {
  // No HTML escaping: values reach a template already escaped for its own language.
  const template = Handlebars.precompile(text, { strict: true, noEscape: true, knownHelpersOnly: true });
  return `import Handlebars from "handlebars/runtime.js";\nexport default Handlebars.template(${template});\n`;
}

/** The same, as a Jest transformer. */
export default { process: (text) => ({ code: precompileTemplate(text) }) };
