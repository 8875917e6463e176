// The commands of `paxc dev`, as tools. Each gives the JSON that the command prints.
import type { McpServer } from "@modelcontextprotocol/server";
import { describeSession, DevClient, findSession, liveSessions, look } from "@paxc/dev-control";
import { readBytes } from "@paxc/system";
import { CHANGES, json, READS, text, type Content } from "./results.ts";
import { z } from "./sdk.ts";

const CHOICE = z.object({
  path: z.string().optional().describe("The project's folder, if several apps are running"),
  session: z.string().optional().describe("A session_id that `list` gave"),
  timeout_ms: z.int().min(0).max(86_400_000).optional().describe("How long to wait for the app"),
});

const SELECTOR = z
  .string()
  .describe("#id, .class, a type such as Textbox, or text=TEXT for the whole of a text");
const TARGET = {
  selector: SELECTOR,
  nth: z.int().min(0).optional().describe("Which of several matches, from 0"),
};
const DETAIL = {
  properties: z
    .boolean()
    .optional()
    .describe("Add each node's property values, a component's own state included"),
  origins: z
    .boolean()
    .optional()
    .describe("Add the attribute, rule, theme or default that each value comes from"),
};
const EDIT = {
  component: z.string().describe("Such as Badge or crate::Badge"),
  source: z.string().describe("The new Pax source"),
};

export function addAppTools(server: McpServer, directory: string | undefined): void {
  function add<Shape extends z.ZodRawShape>(
    name: string,
    [description, annotations]: readonly [string, typeof READS | typeof CHANGES],
    shape: Shape,
    run: (client: DevClient, given: z.output<z.ZodObject<Shape>>) => Promise<Content>,
  ): void {
    const inputSchema: z.ZodObject = CHOICE.extend(shape);
    server.registerTool(
      name,
      { description, inputSchema, annotations },
      async (given, { mcpReq: { signal } }) => {
        const { path, session, timeout_ms: timeoutMs } = given as z.output<typeof CHOICE>;
        let warning: Content = [];
        const onErrors = (errors: readonly string[]) =>
          (warning = text(
            `The app runs its last good build, since there are errors:\n${errors.join("\n\n")}`,
          ));
        const client = new DevClient(findSession({ path, session }, directory), {
          timeoutMs,
          signal,
          onErrors,
        });
        const content = await run(client, given as z.output<z.ZodObject<Shape>>);
        return { content: [...content, ...warning] };
      },
    );
  }

  server.registerTool(
    "list",
    { description: "List the apps that `paxc run` is serving.", annotations: READS },
    () => ({
      content: json(liveSessions().map(describeSession)),
    }),
  );
  add("status", ["Give the address and the folder of the running app.", READS], {}, async ({ session }) =>
    json(describeSession(session)),
  );
  add(
    "look",
    ["Take a picture of the app, or one for each period of a duration.", READS],
    {
      scale: z.number().optional().describe("The picture's size, beside the page's"),
      format: z.enum(["png", "jpeg"]).default("png"),
      quality: z.number().optional().describe("A JPEG's quality, from 0 to 1"),
      period_ms: z.int().min(0).optional(),
      duration_ms: z.int().min(0).optional(),
    },
    async (client, { scale, format, quality, period_ms: periodMs, duration_ms: durationMs }) => {
      const taken = await look(client, { scale, format, quality, periodMs, durationMs });
      const pictures = taken.captures.map(({ path }) => readBytes(path).toString("base64"));
      return [
        ...json(taken),
        ...pictures.map((data) => ({ type: "image" as const, data, mimeType: `image/${format}` })),
      ];
    },
  );
  add(
    "logs",
    ["Give what the app has printed and logged, and its panics.", READS],
    {
      since: z.int().min(0).default(0).describe("Only entries with a higher seq"),
      limit: z.int().min(1).default(200),
    },
    (client, given) => client.send("logs", given).then(json),
  );
  add(
    "inspect_tree",
    [
      "Give the live tree of nodes, each with its place in the sources. It can be long: prefer `selector`.",
      READS,
    ],
    { max_depth: z.int().min(0).optional().describe("0 gives only the root"), ...DETAIL },
    (client, { max_depth: maxDepth, ...detail }) => client.query("tree", { maxDepth, ...detail }).then(json),
  );
  add(
    "selector",
    ["Give the nodes that match a selector, with their layout and their places in the sources.", READS],
    { selector: SELECTOR, ...DETAIL },
    (client, given) => client.query("selector", given).then(json),
  );
  add(
    "ray_cast",
    ["Give the nodes at a point of an unscaled picture, the topmost first.", READS],
    { x: z.number(), y: z.number(), hit_invisible: z.boolean().optional(), ...DETAIL },
    (client, { hit_invisible: hitInvisible, ...given }) =>
      client.query("rayCast", { hitInvisible, ...given }).then(json),
  );
  add("click", ["Scroll an element into view and click it.", CHANGES], TARGET, (client, given) =>
    client.act("click", given).then(json),
  );
  add(
    "type",
    ["Click an element, and type at the end of its text.", CHANGES],
    { ...TARGET, text: z.string() },
    (client, given) => client.act("type", given).then(json),
  );
  add(
    "press",
    ["Press a key, such as Enter, a or Shift+Tab.", CHANGES],
    { key: z.string() },
    (client, given) => client.act("press", given).then(json),
  );
  add(
    "scroll",
    [
      "Scroll by some pixels, over an element or the middle of the page. By default, most of a screenful down.",
      CHANGES,
    ],
    { ...TARGET, selector: SELECTOR.optional(), dx: z.number().optional(), dy: z.number().optional() },
    (client, given) => client.act("scroll", given).then(json),
  );
  add(
    "open",
    ["Load the app afresh, at a route such as /settings.", CHANGES],
    { route: z.string() },
    (client, given) => client.act("open", given).then(json),
  );
  add(
    "apply_component_source",
    ["Replace a component's whole template, if the new one parses.", CHANGES],
    EDIT,
    (client, given) => client.act("applySource", given).then(json),
  );
  add(
    "replace_node",
    ["Replace one node of a template, if the result parses. An empty source deletes the node.", CHANGES],
    { ...EDIT, template_node_id: z.int().min(0) },
    (client, { template_node_id: node, ...edit }) => client.act("replaceNode", { node, ...edit }).then(json),
  );
}
