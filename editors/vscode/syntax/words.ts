// The words that are coloured. test/words.test.ts holds them to the pest grammar and the compiler.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

/** The names in the manual's table of functions, which a test of the compiler keeps complete. */
function functionsInManual(): string[] {
  const manual = readFileSync(resolve(__dirname, "../../../../docs/language.md"), "utf8");
  const table = /^\| Function \| Gives \|\r?\n(?:\|.*\r?\n)+/m.exec(manual)?.[0];
  if (table === undefined) throw new Error("docs/language.md has no table of functions");
  const firstCells = table.match(/^\|[^|]*/gm) ?? [];
  return [...new Set(firstCells.join("").match(/(?<=`)\w+(?=\()/g))];
}

export const TYPES = ["int", "float", "bool", "part"];
export const STRUCTURED_TYPES = [...TYPES, "task", "void"];
export const CONTROL = [
  "if", "else", "while", "do", "for", "switch", "case", "default", "break", "continue", "return",
  "import", "spawn", "await", "cancel", "yield", "stop",
];
export const DEVICES = ["console", "memory", "time", "prop", "invoke"];
export const DIRECTIVES = ["connect", "budget", "stack", "allow-file", "allow"];

/** The built-in functions, which may be written in any case. */
export const BUILT_INS = functionsInManual();
export const STRUCTURED_CALLS = ["print", "wait", "char"];
