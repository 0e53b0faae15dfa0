//! The command chooses its language, and in Russian leaves no English behind.

use std::fs;

use msipl_ir::{Code, Language, Options, compile, lints};
use msipl_vm::{Machine, NewPart, Script, Setup};

use crate::support::{
    Folder, Output, diagnostics, files_under, in_workspace, msipl, text, with_script,
};

/// No English sentence or heading gets far without one of these, and no script has a use for them.
const ENGLISH: &str = "a an the is are was it its of to no has have cannot than with from be at by \
    error warning note help tip usage options commands arguments default possible print frame line";

/// Code in backticks and a script's own text in double quotes may be anything.
fn assert_russian(printed: &str) {
    assert!(printed.contains(|c| matches!(c, 'а'..='я')), "no Russian in {printed:?}");
    assert!(!printed.contains("{$"), "an argument is missing from {printed}");
    for line in printed.lines() {
        let prose: String = line.split('`').step_by(2).collect();
        let prose = prose.split('"').step_by(2).collect::<String>().to_lowercase();
        let mut words = prose.split(|c: char| c.is_whitespace() || "[]:,".contains(c));
        // The first word of a line in a list is a name, such as the command `help`.
        let mut words =
            words.by_ref().filter(|word| !word.is_empty()).skip(line.starts_with("  ").into());
        let english = words.find(|word| ENGLISH.split(' ').any(|known| known == *word));
        assert_eq!(english, None, "in {line:?}");
    }
}

fn in_russian(folder: &Folder, arguments: &str) -> String {
    let output = folder.run(&format!("{arguments} --lang ru"), "");
    output.stdout + &output.stderr
}

#[test]
fn the_flag_wins_and_then_the_locale_chooses_as_for_gettext() {
    for (variables, flag, is_russian) in [
        ("LANG=ru_RU.UTF-8", "", true),
        ("LANG=ru_RU.UTF-8", "--lang=en", false),
        ("LC_ALL=C", "--lang=ru", true),
        ("LANG=de_DE.UTF-8", "", false),
        ("LANG=ru_RU LC_MESSAGES=en_GB", "", false),
        ("LANG=en_US LC_MESSAGES=en_GB LC_ALL=ru_UA", "", true),
        ("LANG=ru_RU LC_ALL=", "", true),
        ("LANG=en_US LANGUAGE=uk:ru:en", "", true),
        ("LANG=ru_RU LANGUAGE=en_GB:ru", "", false),
        ("LANG=ru_RU LANGUAGE=de", "", true),
        ("LANG=C.UTF-8 LANGUAGE=ru", "", false),
    ] {
        for arguments in ["explain overflow", "--help", "run --no-such-flag"] {
            let mut command = msipl(format!("{arguments} {flag}").split_whitespace());
            for name in ["LC_ALL", "LC_MESSAGES", "LANG", "LANGUAGE"] {
                command.env_remove(name);
            }
            command.envs(variables.split(' ').filter_map(|it| it.split_once('=')));
            let output = Output::of(&mut command, "");
            let printed = output.stdout + &output.stderr;
            let first = printed.lines().next().unwrap();
            assert_eq!(!first.is_ascii(), is_russian, "{variables} {arguments} {flag}: {first}");
        }
    }
}

#[test]
fn the_help_of_every_command_is_russian() {
    let folder = Folder::new();
    let help = in_russian(&folder, "--help");
    let commands = help.split_once("Команды:\n").unwrap().1.lines();
    let commands = commands.map_while(|line| line.split_whitespace().next());
    for command in commands.filter(|command| *command != "help").chain(["", "catalog show"]) {
        let help = in_russian(&folder, &format!("{command} --help"));
        assert_russian(&help);
        assert!(help.contains("  Показать справку\n"), "{help}");
        assert_eq!(folder.run(&format!("--lang ru help {command}"), "").stdout, help);
    }
}

#[test]
fn wrong_usage_is_explained_in_both_languages() {
    for (arguments, english, russian) in [
        ("", "a command is missing", "не указана команда"),
        ("chek", "Did you mean `check`?", "Может быть, `check`?"),
        ("new", "`<NAME>` is missing", "не хватает аргумента `<ИМЯ>`"),
        ("run x --frams 1", "Did you mean `--frames`?", "неожиданный аргумент `--frams`"),
        ("run x --frames", "`--frames <N>` needs a value", "для `--frames <N>` нужно значение"),
        ("run x --frames y", "It takes a whole number", "Нужно целое число"),
        ("run x --budget 0", "from 1 to 1000000000.", "от 1 до 1000000000."),
        ("test --max-instructions 0", "1 or more", "не меньше 1."),
        ("build x --emit zzz", "are il, game, dot, mermaid.", "значения: il, game, dot, mermaid."),
        ("build x --processor y", "`--world <WORLD>` is missing", "`--world <МИР>`"),
    ] {
        let error_in = |language: &str| {
            let output = Folder::new().run(&format!("--lang {language} {arguments}"), "");
            assert_eq!((output.code, &*output.stdout), (Some(2), ""), "{arguments}");
            output.stderr
        };
        let in_english = error_in("en");
        let in_russian = error_in("ru");
        assert!(in_english.contains(english), "{in_english}");
        assert!(in_russian.contains(russian), "{in_russian}");
        assert_russian(&in_russian);
    }
}

#[test]
fn the_main_commands_print_no_english() {
    let folder = Folder::new();
    folder.write("typo.msipl", "var int fuel 1\nset feul 2\nimport \"lost.msipl\";");
    folder.write("fails.msipl", "# expect: 1\nint spare;\nint xs[2];\nint i = 2;\nxs[i] = 1;");
    folder.write(
        "fine.msipl",
        "# expect: 1\nint n=1;\nconsole.push(n);\nconsole.write();\nstop;\nn++;",
    );
    folder.write("broken.toml", "format = 1\nframes =\n[ships.probe");
    for arguments in [
        "check typo.msipl broken.toml lost.msipl",
        "check typo.msipl broken.toml --message-format rustc",
        "lint fails.msipl fine.msipl --target game",
        "run fails.msipl --trace --profile",
        "run fails.msipl --message-format rustc",
        "run .",
        "build fails.msipl --emit game",
        "build fine.msipl -o typo.msipl/out",
        "test --coverage",
        "fmt broken.toml",
        "explain",
        "explain nothing",
        "catalog",
    ] {
        assert_russian(&in_russian(&folder, arguments));
    }
}

#[test]
fn every_explanation_is_russian() {
    for code in Code::ALL {
        let details = code.explanation().in_language(Language::Russian).details.unwrap();
        assert_russian(&details.to_string());
    }
    assert!(in_russian(&Folder::new(), "explain encoding").contains("# Файл сохранён в UTF-8."));
}

#[test]
fn the_mistakes_in_the_test_scripts_and_worlds_are_told_in_russian() {
    let mut command =
        msipl(["lint", "tests", "--lang=ru", "--target=game", "--message-format=json"]);
    let found = diagnostics(&Output::of(command.current_dir(in_workspace("")), "").stdout);
    assert!(found.len() > 500);
    for diagnostic in found {
        assert!(["error", "warning", "note"].contains(&text(&diagnostic["severity"])));
        let lists = ["labels", "fixes"].map(|list| diagnostic[list].as_array().unwrap());
        let parts = lists.into_iter().flatten().chain([&diagnostic]).map(|it| text(&it["message"]));
        // A quotation with a backtick of its own would hide where the prose is.
        let parts = parts.chain(diagnostic["help"].as_str());
        parts.filter(|part| part.matches('`').count() % 2 == 0).for_each(assert_russian);
    }
}

#[test]
fn help_and_notes_keep_their_lines_aligned() {
    let printed = with_script("check script.msipl --lang ru", "int fuel;\nfeul = 1;").stdout;
    let lines = "   │ Подсказка: Может быть, `fuel`?\n   │            Попробуйте так: fuel = 1;\n";
    assert!(printed.starts_with("ошибка[undefined-name]") && printed.contains(lines), "{printed}");
}

#[test]
fn what_programs_read_is_the_same_in_both_languages() {
    let script = "#! stack mem\nint xs[2];\nconsole.read();\nprint(xs[console.pop_int()]);";
    for form in ["il", "game"] {
        let output_in = |language: &str| {
            with_script(&format!("build script.msipl --emit {form} --lang {language}"), script)
                .stdout
        };
        let english = output_in("en");
        let russian = output_in("ru");
        assert!(english.contains("xs") && english == russian, "{russian}");
    }
    let short = with_script("check script.msipl --message-format short --lang ru", "x = 1;").stdout;
    assert_eq!(short, "script.msipl:1:1: error[undefined-name]: нет переменной `x`\n");
}

#[test]
fn the_catalogue_is_searched_in_either_language_whatever_it_is_shown_in() {
    let folder = Folder::new();
    for words in ["остановка", "ТОРМОЗНОЙ", "stops"] {
        let listed = in_russian(&folder, &format!("catalog {words}"));
        assert!(listed.contains("guidance_stopping_distance  Тормозной путь"), "{listed}");
    }
    assert!(in_russian(&folder, "catalog угол").contains("angle_wrap"));
    assert!(folder.run("catalog мертвая", "").stdout.contains("dead_zone  Zero while"));
    assert!(in_russian(&folder, "catalog show angles").contains("/// Пол-оборота."));
}

#[test]
fn a_report_is_labelled_in_the_language_of_its_run() {
    let folder = Folder::new();
    folder.write("world.toml", "format = 1\nframes = 2\n[ships.probe.parts.hull]");
    let file = folder.write("flight.html", "");
    for (language, heading) in [("en", "Chat and events"), ("ru", "Чат и события")] {
        folder.run(&format!("run world.toml --report flight.html --lang {language}"), "");
        let page = fs::read_to_string(&file).unwrap();
        let body = page.split_once("<body>").unwrap().1.split_once("<script").unwrap().0;
        assert!(page.contains(&format!("<html lang=\"{language}\">")));
        assert!(body.contains(heading) && !body.contains("{{"), "{body}");
        for path in files_under("crates/msipl-sim/page/script", "js") {
            for after in fs::read_to_string(path).unwrap().split("words.").skip(1) {
                let name = after.split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap();
                assert!(name == "js" || page.contains(&format!("\"{name}\":\"")), "words.{name}");
            }
        }
    }
}

#[test]
fn a_game_gets_a_whole_message_in_the_language_that_it_asks_for() {
    let compiled = compile("ship", "int xs[2];\nxs[2] = 1;", &Options::lone());
    let found = lints::lint(&compiled, &lints::Selection::new(&[], &[]));
    let label = found.iter().find(|it| it.code() == Code::CertainError).unwrap().label().unwrap();
    assert_eq!(label.in_language(Language::Russian).to_string(), "в массиве нет элемента 2");
    assert_eq!(label.to_string(), "the array has no element 2");

    let sensor = msipl_sim::components().into_iter().find(|it| it.name() == "sensor").unwrap();
    let options = Options::hosted(["eye"]).component(sensor.clone());
    let program = compile("ship", "print(eye.distance_to(this));", &options).program.unwrap();
    let mut machine = Machine::new();
    machine.declare(&sensor).unwrap();
    let ship = machine.add_ship("probe", "pilot");
    let eye = machine.add_part(&NewPart::on(ship).with("sensor")).unwrap();
    let setup = Setup::new().in_part(eye).connect("eye", eye);
    let processor = machine.add_processor(&Script::new(&program), &setup).unwrap();
    machine.run(1, &mut Vec::new());
    let title = machine.failure(processor).unwrap().diagnostic.message();
    assert_russian(&title.in_language(Language::Russian).to_string());
    assert!(title.to_string().ends_with("the host does not carry it out"));
}
