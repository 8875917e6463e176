import { appleCodes } from "./apple.ts";
import { buildCodes } from "./build.ts";
import { cargoCodes } from "./cargo.ts";
import { cartridgeCodes } from "./cartridge.ts";
import { checkCodes } from "./check.ts";
import { checkIntentCodes } from "./check-intent.ts";
import { checkRustCodes } from "./check-rust.ts";
import { manifestCodes } from "./manifest.ts";
import { rustCodes } from "./rust.ts";
import { svgCodes } from "./svg.ts";
import { syntaxCodes } from "./syntax.ts";
import { webCodes } from "./web.ts";

/** Every diagnostic that paxc can give. Codes are part of the public contract: add, never rename. */
export const catalogue = {
  ...syntaxCodes,
  ...rustCodes,
  ...manifestCodes,
  ...svgCodes,
  ...checkCodes,
  ...checkIntentCodes,
  ...checkRustCodes,
  ...cartridgeCodes,
  ...cargoCodes,
  ...webCodes,
  ...appleCodes,
  ...buildCodes,
};

export type Code = keyof typeof catalogue;
