//! The `std` modules, and `msipl catalog`.

use msipl_ir::catalogue::{self, Function};

use crate::support::{Folder, Output, diagnostics, msipl, text, with_script};

fn marked<'a>(example: &'a str, mark: &'a str) -> impl Iterator<Item = &'a str> {
    example.lines().filter_map(move |line| Some(line.split_once(mark)?.1))
}

/// `prepare` turns each example's script into the one to run.
fn check_examples(prepare: impl Fn(String) -> String) {
    let failure = |Function { module, name, docs, .. }: &Function| {
        let import = catalogue::import_line(module);
        let script = format!("#! stack mem first=64\n{import}\n{}\n", docs.example);
        let chat: String = marked(&docs.example, "// input: ").map(line).collect();
        let expected: String = marked(&docs.example, "// expect: ").map(line).collect();
        let output = Folder::with_script(prepare(script)).run("run script.msipl", chat);
        (output.all() != (Some(0), &expected, ""))
            .then(|| format!("{name}: expected {expected:?}, got {output:?}"))
    };
    let failures: Vec<_> = catalogue::functions().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn line(text: &str) -> String {
    format!("{text}\n")
}

#[test]
fn examples_print_what_they_say() {
    check_examples(|script| script);
}

#[test]
fn examples_print_the_same_as_game_text() {
    check_examples(|script| {
        let built = with_script("build script.msipl --emit game --message-format short", &script);
        let mut warnings = built.stderr.lines().filter(|line| line.contains("warning"));
        // Reading chat, and popping and printing characters, have no safer spelling in the game.
        assert!(
            built.code == Some(0)
                && warnings.all(|it| it.contains("character") || it.contains("read()")),
            "{built:?}"
        );
        built.stdout
    });
}

#[test]
fn everything_has_docs_and_every_function_an_example() {
    for module in catalogue::modules() {
        assert!(module.docs.summary.ends_with('.'), "{} has no summary", module.name);
    }
    for Function { name, docs, .. } in catalogue::functions() {
        assert!(docs.summary.ends_with('.'), "{name} has no summary of one line");
        assert!(docs.example.contains(&format!("{name}(")), "{name} has no example that calls it");
        assert!(docs.example.contains("// expect: "), "the example of {name} expects nothing");
    }
}

#[test]
fn no_two_modules_share_a_name_or_state() {
    for function in catalogue::functions() {
        let first = catalogue::function(function.name).unwrap();
        assert_eq!(first.module, function.module, "{}", function.name);
    }
    for module in catalogue::modules() {
        for line in module.source.lines().filter(|line| line.starts_with(char::is_alphabetic)) {
            let is_stateless =
                line.ends_with(" {") || line.starts_with("const ") || line.starts_with("import ");
            assert!(is_stateless, "{}: {line}", module.name);
        }
    }
}

#[test]
fn a_missing_import_is_named_and_its_fix_works() {
    let folder = Folder::with_script("import \"half.msipl\";\nprint(half(8));\n");
    let library = "float half(float x) { return lerp(0, x, 0.5); }\n";
    folder.write("half.msipl", library);
    let errors = diagnostics(&folder.run("run script.msipl --message-format json", "").stderr);
    assert!(text(&errors[0]["help"]).contains("`import std.math;`"), "{errors:?}");
    let edit = &errors[0]["fixes"][0]["edits"][0];
    assert_eq!((&edit["line"], &edit["column"]), (&1.into(), &1.into()), "{edit}");
    folder.write("half.msipl", format!("{}{library}", text(&edit["text"])));
    assert_eq!(folder.run("run script.msipl", "").all(), (Some(0), "4\n", ""));
}

#[test]
fn the_list_has_every_function_and_a_word_narrows_it() {
    let all = with_script("catalog", "").stdout;
    assert!(catalogue::functions().all(|function| all.contains(function.name)), "{all}");
    let found = with_script("catalog Hysteresis", "").stdout;
    assert!(found.starts_with("std.filter: ") && found.contains("filter_switch"), "{found}");
    assert!(!found.contains("filter_slew") && !found.contains("std.math"), "{found}");
}

#[test]
fn show_prints_the_docs_the_import_and_the_source() {
    for name in ["lerp", "std.math.lerp", "std.math", "math"] {
        let page = with_script(&format!("catalog show {name}"), "").stdout;
        for piece in ["of the way from", "    import std.math;\n", "return a + (b - a) * t;"] {
            assert!(page.contains(piece), "{page}");
        }
    }
}

#[test]
fn a_wrong_name_gets_a_suggestion() {
    for (arguments, hint) in [
        ("show lrep", "did you mean `lerp`?"),
        ("show std.angels", "did you mean `angles`?"),
        ("show burn_time", "did you mean `guidance_burn_time`?"),
        ("teleport", "`msipl catalog` lists"),
    ] {
        let output = with_script(&format!("catalog {arguments}"), "");
        assert_eq!((output.code, &*output.stdout), (Some(2), ""));
        assert!(output.stderr.contains(hint), "{output:?}");
    }
}

#[test]
fn constants_and_phrases_are_found() {
    let printed = |arguments: &[&str]| Output::of(msipl(["catalog"]).args(arguments), "").stdout;
    assert!(printed(&["show", "pi"]).starts_with("std.angles"));
    assert!(printed(&["pid_size"]).starts_with("std.pid"));
    assert!(printed(&["stopping distance"]).contains("guidance_stopping_distance"));
}

fn with_text_module(script: &str, chat: &str) -> String {
    let folder = Folder::with_script(format!("import std.text;\nconsole.read();\n{script}"));
    let output = folder.run("run script.msipl", line(chat));
    assert_eq!((output.code, &*output.stderr), (Some(0), ""));
    output.stdout
}

#[test]
fn text_pop_float_reads_back_what_print_writes() {
    let sweep = "for (int e = -323; e < 308; e += 7) print(-1.23456789012345 * Pow(10, e));
        print(9e-5); print(1e15); print(5e-324); print(1 / 0); print(-1 / 0); print(0 / 0); print(0.1);";
    let printed = with_script("run script.msipl", sweep).stdout;
    let echo = "while (console.can_pop_char()) print(text_pop_float(7));";
    assert_eq!(with_text_module(echo, &printed.trim().replace('\n', " ")), printed);
    let awkward = "5e 6 7east -x8 0e99999999999999999999 NaNny ToInfinity 1e2.5 a.5 x=NaN";
    assert_eq!(with_text_module(echo, awkward), "5\n6\n7\n8\n0\n100\n5\n0.5\nNaN\n");
    let ints = "while (console.can_pop_char()) print(text_pop_int(7));";
    assert_eq!(with_text_module(ints, "1E+03 NaN 1E+15 -Infinity"), "1000\n7\n7\n7\n");
}

#[test]
fn text_pop_word_folds_as_unicode_does() {
    let ranges = ['!'..='~', '¡'..='į', 'ı'..='ſ', 'Ș'..='ț', 'Ά'..='ώ', 'Ѐ'..='ԯ'];
    let word: String = ranges.into_iter().flatten().collect();
    let script = "int word[1000]; text_push_word(word, text_pop_word(word)); print();";
    let expected: String = word.chars().flat_map(char::to_lowercase).collect();
    assert_eq!(with_text_module(script, &format!("{word}\u{A0}next")), line(&expected));
}

#[test]
fn text_push_padded_takes_the_lowest_int() {
    let script = "text_push_padded(-9223372036854775807 - 1, 20); print();";
    assert_eq!(with_text_module(script, "go"), "-09223372036854775808\n");
}
