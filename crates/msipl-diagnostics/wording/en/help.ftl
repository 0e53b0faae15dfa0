# `crates/msipl-cli/src/usage/help.rs` makes each `help-` id from the names in `arguments.rs`.

## Around the help

usage-heading = Usage:
usage-commands = Commands
usage-arguments = Arguments
usage-options = Options
usage-any-options = OPTIONS
usage-default = [default: { $value }]
usage-exit-codes = Exit codes: 0 when all is well, 1 for an error or a finding in a script or a world, 2 for wrong usage or a file that cannot be used, 130 after Ctrl-C.

## Wrong usage

usage-unknown-argument = `{ $name }` is not expected here
usage-unknown-command = there is no command `{ $name }`
usage-no-command = a command is missing
usage-missing = `{ $name }` is missing
usage-no-value = `{ $name }` needs a value
usage-bad-value = `{ $name }` cannot take `{ $value }`
usage-repeated = `{ $name }` can be given only once
usage-conflict = `{ $name }` cannot go with `{ $other }`
usage-not-text = an argument is not valid Unicode
usage-wrong = these arguments do not fit the command
usage-values = The values are { $values }.
usage-whole-number = It takes a whole number in digits, of a sensible size.
usage-range = It goes from { $low } to { $high }.
usage-at-least = It must be { $low } or more.
usage-see-help = `--help` tells more.

## Placeholders

help-value-code = CODE
help-value-command = COMMAND
help-value-engine = ENGINE
help-value-file = FILE
help-value-form = FORM
help-value-format = FORMAT
help-value-lang = LANG
help-value-lint = LINT
help-value-n = N
help-value-name = NAME
help-value-path = PATH
help-value-shell = SHELL
help-value-ship-part = SHIP.PART
help-value-target = TARGET
help-value-text = TEXT
help-value-when = WHEN
help-value-word = WORD
help-value-world = WORLD

## Arguments that commands share

help-any-help = Print help
help-any-version = Print version
help-any-color = When to use colour
help-any-color-auto = On a terminal, unless NO_COLOR is set
help-any-color-always = Even in a pipe or a file
help-any-color-never = Not at all
help-any-lang = The language of messages [default: the editor's or the system's]
help-any-lang-en = English
help-any-lang-ru = Russian (русский)
help-any-message-format = How diagnostics are printed
help-any-message-format-rich = The lines in a frame, with arrows
help-any-message-format-rustc = The lines as the Rust compiler shows them
help-any-message-format-short = One line each
help-any-message-format-json = One JSON object a line
help-any-paths = Scripts, worlds, folders to search for both, or `-` for a script on stdin [default: the current folder]
help-any-world = Give the scripts the connections that they have in this world

## Commands

help-msipl = Runs, checks and explains MSIPL, the ship scripts of Modular Spaceships 2
help-help = Print this message, or the help of a command

help-run = Run a script or fly a world, and print each message on a line
help-run-file = The script or its IL, a world (.toml), a folder with one world, or `-` for a script on stdin [default: the current folder]
help-run-frames = Run up to N frames and wrap at the end as the game does, instead of making one pass; for a world, instead of its `frames`
help-run-budget = Instructions in each frame [default: the world's `budget`, the script's `#! budget`, or 100]
help-run-message = A chat message for a lone script; may be repeated. With none, chat is read from stdin
help-run-realtime = Run 60 frames a second, instead of as fast as possible
help-run-trace = Show each line as it runs, with its frame and what it stored, on stderr
help-run-profile = After the run, show the instructions spent by line and by function, on stderr
help-run-report = Write a page that replays a world's flight, with plots and chat, and works offline
help-run-csv = Write a world's flight as a table, with a row for every frame
help-run-watch = Add a top-level variable to the report and the table: NAME, SHIP.NAME or SHIP.PART.NAME; may be repeated
help-run-save = At the end, write everything to this file, to go on from later
help-run-resume = Go on from a save, for `--frames` more frames, instead of starting a file
help-run-hash = At the end, show a hash of the whole state on stderr, to compare runs by
help-run-no-optimize = Run structured code just as it is written
help-run-engine = What runs the script
help-run-engine-auto = Interpret, and compile what runs a great deal to machine code
help-run-engine-interpreter = Never compile
help-run-engine-jit = Compile code as soon as it is reached

help-build = Compile a script, and print it in another form
help-build-file = The script or its IL, a folder whose world runs one script, or `-` for stdin
help-build-world = Give the script the connections that it has in this world
help-build-processor = Whose connections, where the world's processors connect the script in different ways
help-build-emit = What to make
help-build-emit-il = The instructions as text, which `msipl run` takes
help-build-emit-game = Classic lines to paste into the game
help-build-emit-dot = The control-flow graph, for Graphviz
help-build-emit-mermaid = The control-flow graph, for Mermaid
help-build-no-optimize = Keep structured code just as it is written
help-build-output = Write to this file instead of stdout
help-build-annotate = In game text, show each source line as a comment
help-build-unchecked = In game text, leave out the checks of indices and of the stack

help-check = Report the mistakes in scripts and worlds, without running them

help-lint = Report errors, and what is probably a mistake
help-lint-fix = Apply the fixes that cannot change what a script does
help-lint-allow = Turn a lint off; `msipl explain` lists them
help-lint-warn = Turn on a lint that is off by default
help-lint-target = Where the scripts must run
help-lint-target-game = The game's own interpreter; turns on `not-in-game`

help-test = Run the worlds and scripts that say what they expect
help-test-paths = Worlds with `[[expect]]`, scripts with `# expect:` lines, or folders to search for both [default: the current folder]
help-test-filter = Run only the tests with TEXT in their path, in any case; may be repeated
help-test-junit = Also write the results to FILE, as JUnit XML
help-test-coverage = Show the script lines that no test ran
help-test-max-instructions = Fail a test in which a processor runs more than N instructions
help-test-deny-warnings = Fail a test that gets a warning which no `# warning:` comment expects

help-fmt = Rewrite scripts in the standard style
help-fmt-paths = Scripts, folders to search for .msipl files, or `-` to format stdin to stdout
help-fmt-check = Change nothing; print a diff and exit with 1 if a script is not formatted

help-explain = Say what a diagnostic means, with a wrong script and a right one
help-explain-code = A code such as `undefined-name`; with none, all are listed

help-catalog = List, search and show the functions that `import std.NAME;` brings in
help-catalog-word = List only the functions with this in their name or their docs
help-catalog-show = Print the docs, the import line and the source of a function or a module
help-catalog-show-name = A function such as `lerp`, or a module such as `std.pid`

help-lsp = Serve an editor over the Language Server Protocol, on stdin and stdout

help-dap = Debug for an editor over the Debug Adapter Protocol, on stdin and stdout

help-repl = Try statements and expressions one line at a time

help-new = Start a ship: a folder with a script, a world and a test that passes
help-new-name = The folder to make

help-completions = Print a script that makes a shell complete commands and options
help-completions-shell = Which shell
help-completions-shell-bash = Bash
help-completions-shell-elvish = Elvish
help-completions-shell-fish = fish
help-completions-shell-powershell = PowerShell
help-completions-shell-zsh = Zsh

help-man = Print the manual page, for `man -l -`
