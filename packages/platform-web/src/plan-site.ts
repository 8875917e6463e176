import { addAssets, Disk, FileSet, Report, written } from "@paxc/platform-shared";
import { hasErrors, ProjectError } from "@paxc/diagnostics";
import { join } from "@paxc/system/path";
import { ANY_FOLDER } from "./base-path.ts";
import { addEmbedding } from "./embedding/plan.ts";
import { addFavicon } from "./favicon.ts";
import { addInterface } from "./interface.ts";
import { addApp } from "./loader.ts";
import { locateSite } from "./location.ts";
import { readWebMetadata } from "./metadata.ts";
import { composePage } from "./page.ts";
import type { Planning } from "./planning.ts";
import { addCompressed } from "./precompress.ts";
import { addPublicFiles } from "./public.ts";
import { addPages } from "./routes/pages.ts";
import { NAVIGATION_FILE, prefixesUnder } from "./server-owned.ts";
import type { SitePlan, SiteRequest } from "./site.ts";

/** Decides every file of a site, and writes none of them. Throws a `ProjectError` that holds every fault. */
export async function planSite(request: SiteRequest): Promise<SitePlan> {
  const [disk, report, files] = [new Disk(), new Report(request.projectFolder), new FileSet()];
  const planning: Planning = { request, disk, report, files };
  if (request.embedded) await addEmbedding(planning);
  const basePath = request.embedded ? ANY_FOLDER : await addSite(planning);
  addPublicFiles(planning);

  const diagnostics = await report.finish(disk);
  if (hasErrors(diagnostics)) throw new ProjectError(diagnostics);
  if (request.precompress) await addCompressed(files);
  return { files: files.sorted(), inputs: disk.inputs, basePath, diagnostics };
}

/** Gives the site's base path. */
async function addSite(planning: Planning): Promise<string> {
  const { request, disk, report, files } = planning;
  const metadata = readWebMetadata(request.metadata, request.packageName, report);
  const location = locateSite(request.basePath, metadata.siteUrl);
  const { basePath, routePrefix } = location;

  const ownInterface = await addInterface(planning);
  const app = await addApp(planning, location);
  const favicon = await addFavicon(metadata, planning);
  const navigation = { server_owned_prefixes: prefixesUnder(routePrefix, metadata.serverOwnedPrefixes) };
  files.set(written(NAVIGATION_FILE, JSON.stringify(navigation)));
  addAssets(planning);

  // A page that names no icon makes the browser ask for /favicon.ico, whether or not there is one.
  const hasIco = files.get("favicon.ico") || disk.isFile(join(request.projectFolder, "public/favicon.ico"));
  const fallbackIcon = hasIco ? "favicon.ico" : "data:,";
  const page = composePage({ ...ownInterface, app, basePath, favicon, fallbackIcon, navigation });
  addPages(page, metadata, location, planning);
  return basePath;
}
