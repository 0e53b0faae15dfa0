import assert from "node:assert/strict";
import { test } from "node:test";
import { Editor } from "./support/editor";
import { Range } from "./support/values";
import { ship, world } from "./support/worlds";

const LIBRARY = "int answer() { return 42; }";
const USER = 'import "lib/answer.msipl";\nprint(answer());';

test("unsaved text is copied, an import's too", async (t) => {
  const editor = new Editor(t, { files: { "-a/lib/answer.msipl": LIBRARY, "-a/main.msipl": "stop" } });
  editor.open("-a/lib/answer.msipl", LIBRARY.replace("42", "43"));
  editor.open("-a/main.msipl", USER);
  await editor.run("copyForGame");
  assert.equal(editor.clipboard, "console push(43)\nconsole write()\nconsole clear_out()\n");
  assert.deepEqual(editor.notifications, ["info: Copied: the game text has 3 instructions."]);
});

test("an untitled script imports from the workspace's folder", async (t) => {
  const editor = new Editor(t, { files: { "lib/answer.msipl": LIBRARY } });
  editor.open("untitled:Untitled-1", USER);
  await editor.run("copyForGame");
  assert.match(editor.clipboard, /push\(42\)/);
});

test("a menu's script wins over the active one", async (t) => {
  const editor = new Editor(t, { files: { "one.msipl": "print(1);", "two.msipl": "print(2);" } });
  editor.open("one.msipl");
  await editor.run("copyForGame", editor.uri("two.msipl"));
  assert.match(editor.clipboard, /push\(2\)/);
});

test("old text is never copied in place of what could not be saved", async (t) => {
  const editor = new Editor(t, { files: { "main.msipl": "print(1);" } });
  editor.open("main.msipl", "print(2);").isReadOnly = true;
  await editor.run("copyForGame");
  assert.equal(editor.clipboard, "untouched");
  assert.match(editor.notifications.join(), /^error: main.msipl could not be saved/);
});

test("an error leaves the clipboard alone, and is listed once beside the server's", async (t) => {
  const editor = new Editor(t, { files: { "main.msipl": '\nprint("🚀", fuel);' } });
  const { uri } = editor.open("main.msipl");
  await editor.until(() => editor.diagnostics(uri).length > 0);
  editor.answers = ["Show problems"];
  await editor.run("copyForGame");
  assert.equal(editor.clipboard, "untouched");
  assert.deepEqual(editor.notifications, ["error: Nothing was copied. main.msipl:2: there is no variable `fuel`"]);
  assert.equal(editor.diagnostics(uri).length, 1);
  await editor.until(() => editor.executed.some(([command]) => command === "workbench.actions.view.problems"));
});

test("a warning is shown at its place until the next edit, and the text is copied", async (t) => {
  const editor = new Editor(t);
  const document = editor.open("untitled:Untitled-1", 'int n = console.pop_int();\nprint("🚀", char(n));');
  const warnings = () => editor.diagnostics(document.uri).filter((it) => it.code === "may-differ");
  await editor.run("copyForGame");
  assert.match(editor.clipboard, /'n'/);
  assert.match(editor.notifications.join(), /^warning: Copied, with warnings. Untitled-1:2: this character may/);
  assert.deepEqual(warnings().map((it) => it.range), [new Range(1, 17, 1, 18)]);
  editor.events.edited.fire({ document, contentChanges: [{ range: new Range(0, 0, 0, 0), text: "" }] });
  assert.deepEqual(warnings(), []);
});

test("a warning inside the catalogue is shown on the script", async (t) => {
  const editor = new Editor(t, { files: { "main.msipl": "import std.text;\nprint(text_pop_int(0));" } });
  const { uri } = editor.open("main.msipl");
  await editor.run("copyForGame");
  assert.match(editor.diagnostics(uri).find((it) => it.code === "may-differ")?.message ?? "", /^std\.text:\d+: popping a character/);
});

test("a script has its world's connections, with no question where processors agree", async (t) => {
  const files = { "fly.msipl": "main.throttle = 1;", "world.toml": world(ship("a", "fly.msipl"), ship("b", "fly.msipl")) };
  const editor = new Editor(t, { files });
  editor.open("fly.msipl");
  await editor.run("copyForGame");
  assert.match(editor.clipboard, /prop set\(main.engine.throttle, 1/);
  assert.deepEqual(editor.questions, []);
});

test("the user chooses among worlds, and among processors that differ", async (t) => {
  const mixed = world(ship("a", "fly.msipl"), ship("b", "fly.msipl", "gyro = { max_torque = 1 }"));
  const editor = new Editor(t, { files: { "fly.msipl": "main.turn = 1;", "one.toml": world(ship("a", "fly.msipl")), "two.toml": mixed } });
  editor.open("fly.msipl");
  await editor.run("copyForGame");
  assert.deepEqual([editor.clipboard, editor.notifications], ["untouched", []]);
  editor.answers = ["two.toml", "b.cpu"];
  await editor.run("copyForGame");
  assert.deepEqual(editor.questions.slice(1), [["one.toml", "two.toml"], ["a.cpu", "b.cpu"]]);
  assert.match(editor.clipboard, /main.gyro.turn/);
});

test("a program that dies copies nothing", async (t) => {
  const editor = new Editor(t, { files: { "main.msipl": "stop" } });
  editor.install("msipl", "echo half; exit 101");
  await editor.run("copyForGame", editor.uri("main.msipl"));
  assert.deepEqual([editor.clipboard, editor.notifications], ["untouched", ["error: Nothing was copied. msipl ended without saying why."]]);
});

test("a Russian editor speaks Russian, and asks msipl to", async (t) => {
  const editor = new Editor(t, { files: { "main.msipl": "stop" }, displayLanguage: "ru" });
  await editor.run("copyForGame", editor.uri("main.msipl"));
  assert.match(editor.notifications.join(), /^info: Скопировано: /);
  assert.match(editor.runs()[0]?.words ?? "", /^build .* --lang ru$/);
});
