// The highlighting knows the same words as the parser and the compiler.
import assert from "node:assert/strict";
import { test } from "node:test";
import { BUILT_INS, CONTROL, DEVICES, DIRECTIVES, STRUCTURED_TYPES, TYPES } from "../syntax/words";
import { read, REPOSITORY } from "./support/places";

const captured = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1] ?? "");
const quotedAfter = (file: string, pattern: RegExp) => captured(pattern.exec(read(REPOSITORY, file))?.[1] ?? "", /"([^"]+)"/g);
const ruleWords = (file: string, rule: string) => quotedAfter(`grammar/src/${file}.pest`, new RegExp(`^${rule} += @\\{([^}]*)`, "m"));
const same = (ours: string[], theirs: string[]) => assert.deepEqual(new Set(ours), new Set(theirs));

test("keywords", () => same([...CONTROL, ...STRUCTURED_TYPES, "const"], ruleWords("structured", "keyword")));
test("types", () => same(TYPES, ruleWords("tokens", "type_name")));
test("devices", () => same(DEVICES, ruleWords("classic", "device_keyword")));
test("directives", () => same(DIRECTIVES, quotedAfter("crates/msipl-ir/src/lower/directives.rs", /const DIRECTIVES.* = (.*)/)));

test("built-in functions", () => {
  const list = /\n\n( +Abs .*?)\n\S/s.exec(read(REPOSITORY, "crates/msipl-diagnostics/wording/en/explanations.ftl"))?.[1] ?? "";
  same(BUILT_INS, captured(list, /(\w+)/g));
});
