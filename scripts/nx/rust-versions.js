// Prints the version of every Rust that a test might pick, for Nx to hash.
import { answerOf } from "../setup/commands.js";
import { compilers } from "../setup/rust.js";

for (const rustc of compilers()) console.log(answerOf([rustc, "--version", "--verbose"]));
