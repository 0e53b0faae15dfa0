# Each lint's report, and then what `msipl explain` and the manual say of it.

constant-there = `{ $name }` is always { $value } there
fix-remove-lines =
    { $count ->
        [one] remove the statement
       *[other] remove { $count } statements
    }

unreachable-code =
    { $count ->
        [one] this statement never runs
       *[other] { $count } statements, from this one on, never run
    }
    .label = nothing leads here
    .help = Remove the dead code, or change what cuts it off.
cut-off-by-stop = the processor stops here
cut-off-by-return = the function ends here
never-leads-there = this never leads there
cut-off-by-jump = this always jumps
only-jump-never-taken = this would jump there, and never does
explain-unreachable-code = no path leads to these lines
    .details =
        They follow a `stop` or a jump that is always taken, and no jump that can be
        taken leads to them. A test of a constant counts as always going one way.

unused-variable = `{ $name }` is never read
    .label = nothing uses its value
    .help = Remove it, or call it `_{ $name }` if that is on purpose.
explain-unused-variable = a variable is never read
    .details =
        Often another name was used by mistake where this one was meant. A name that
        starts with `_` is not reported.

unused-label = nothing jumps to `{ $name }`
    .label = never used
    .help = Remove it, or call it `_{ $name }` if it only marks a place.
explain-unused-label = nothing jumps to a label
    .details =
        Often the jump at the end of a loop is missing. A name that starts with `_` is
        not reported.

unused-function = `{ $name }` is never called
    .label = nothing that runs calls it
    .help = Call it or remove it, or name it `_{ $name }` if it is kept on purpose.
main-is-not-special = A script starts at its first line, and `main` is a name like any other. Add `main();` to call it.
explain-unused-function = a function is never called
    .details =
        A call from a function that is itself unused does not count. A file that only
        declares is taken to be a library, whose functions are for others to call.

unused-import = nothing from this import is used
    .label = not needed
    .help = Remove it.
unused-import-runs = The declarations of an imported file run at launch. Check that nothing relies on them.
explain-unused-import = an import gives no name that the file uses
    .details =
        A file sees only what it imports itself, so no other file needs this line either.
        Importing the same file a second time is reported too.

char-shadows-variable = `'{ $name }'` is the number { $code } here, and not the variable `{ $name }`
    .label = a classic line would read this as the variable
    .help = To print the character whose code `{ $name }` holds, write `char({ $name })`. If the letter is meant, give the variable another name.
explain-char-shadows-variable = a character in single quotes has the name of an int variable
    .details =
        In a classic line `'c'` is the character whose code the variable `c` holds. In a
        structured statement it is always the letter c, which is the int 99.

dead-store = this value of `{ $name }` is never read
    .label = it is replaced, or the script ends, before anything reads it
    .help = Remove the statement, or check that it stores into the variable you meant.
replaced-here = it is replaced here
explain-dead-store = a stored value is never read
    .details =
        On every path the variable is stored into again, or the processor stops, before
        it is read. The next pass through the script is taken into account.

endless-loop = this loop never ends once it has gone round
    .label = this is its way out, and nothing in the loop changes the answer
    .help = Change the tested variable inside the loop. If it should run for ever, test a plain `true`.
unchanged-in-loop = `{ $name }` does not change inside the loop
explain-endless-loop = a loop has a way out that nothing in it can open
    .details =
        Usually the line that moves the counter is missing, or moves another variable.
        A main loop with no way out at all is fine.

constant-condition = this test is always { $value }
    .label = it never goes the other way
    .help = Check which variables it reads. If it is a switch that you set by hand, put `#! allow constant-condition` above it.
explain-constant-condition = a test always goes the same way
    .details =
        All that it depends on has the same value whenever it runs. A plain `true` is not
        reported.

var-in-loop = `{ $name }` gets this value on the first round only
    .label = a `var` runs once, even in a loop
    .help = Move the `var` above the loop, and put `set { $name } { $value }` here.
changed-here = `{ $name }` is changed here, and stays changed
explain-var-in-loop = a `var` in a loop looks as if it resets its variable, and does not
    .details =
        A `var` line runs the first time it is reached, and does nothing ever after.
        `set` runs every time.

skipped-var = `{ $name }` can be read before its `var` has run
    .label = it is then { $zero }
    .help = Move the `var` to the top of the script.
called-too-early = this call comes before that line
can-be-jumped-over = a jump can pass over this line
explain-skipped-var = a variable can be read before its `var` has run
    .details =
        A variable is zero until its `var` line is reached. If a jump passes over that
        line, the lines below see zero and not the value that is written there.

rounded-division = this division is rounded to the nearest int
    .label = `/` gives a float, so 7/2 becomes 4
    .help = Use `Div(a, b)` to drop the fraction, `Round(…)` to say that rounding is meant, or a float to keep it.
explain-rounded-division = the result of `/` is stored in an int
    .details =
        `/` always gives a float, and storing it rounds to the nearest int: 7/2 becomes
        4, and 5/2 becomes 2. Most languages would give 3 and 2, as `Div` does.

output-never-cleared = this can send text that was sent before
    .label = the output stream still holds an earlier message
    .help = Add `console clear_out()` after each write. A script with no `stop` starts again at its end, with the stream as it was.
explain-output-never-cleared = a `write` repeats earlier text
    .details =
        `console write()` does not empty the output stream, so each message starts with
        the one before, until the stream is full and the processor stops.

certain-error = this always fails with `{ $code }`
    .label = { $reason }
explain-certain-error = an instruction fails whenever it is reached
    .details =
        The values that make it fail are known before the script runs.

needless-jump = this jump leads to the next instruction
    .label = the script goes there anyway
    .help = Remove the jump, or move its label below the lines that it should skip.
explain-needless-jump = a jump leads to the instruction that comes next anyway
    .details =
        It costs an instruction and changes nothing. Often its label is in the wrong
        place.

self-assignment = `{ $name }` is stored into itself
    .label = this changes nothing
    .help = Check whether one of the two names should be another.
explain-self-assignment = a variable is stored into itself
    .details =
        It costs an instruction and changes nothing. One of the names is probably wrong.

unchecked-read = this fails if no message has come
    .label = nothing has asked `can_read` since the last read
    .help = Ask `console can_read() flag` first, and jump past this line if it is false.
unchecked-pop = this fails if the message lacks what it pops
    .label = nothing has asked `can_pop` since the last pop
    .help = Ask `console can_pop(name) flag` first, and jump past this line if it is false.
explain-unchecked-input = a `read` or a `pop` has no check before it
    .details =
        Either one switches the processor off when there is nothing to take, so a pilot's
        slip in the chat can stop the ship.

float-equality = computed floats are compared exactly
    .label = they can differ in the last digit
    .help = Ask whether they are near each other: `Abs(a-b)<0.001`.
explain-float-equality = `==` or `!=` compares a computed float
    .details =
        Arithmetic on floats rounds, so `0.1+0.2==0.3` is false, and a counter that
        steps by 0.1 never equals 1.

could-be-constant = `{ $name }` never changes
    .label = it could be read-only
    .help = A read-only name tells the reader so, and makes storing into it an error.
explain-could-be-constant = a variable is never set after it is declared
    .details =
        Braces around its name make it read-only.

unused-allow = `{ $lint }` finds nothing to allow here
    .label = not needed
    .help = Remove it. `#! allow` covers the next statement only, and `#! allow-file` the whole file.
explain-unused-allow = an `#! allow` silences nothing
    .details =
        The mistake has been mended, or the directive is not right above the statement
        that it was meant for.

## msipl build --emit dot and mermaid

graph-launch = launch
graph-end = end of the script
graph-calls = calls
graph-wraps = wraps
graph-unreachable = UNREACHABLE

## msipl lint

unknown-lint-flag = there is no lint `{ $name }`; `msipl explain` lists them
lint-flag-is-no-lint = `{ $name }` is no lint, so it cannot be switched on or off
unknown-lint-near = there is no lint `{ $name }`; did you mean `{ $nearest }`?
fix-needs-a-file = `--fix` needs a file, and not stdin
not-a-script = this is IL; give the script that it was built from
more-lints =
    { $count ->
        [one] 1 more lint is
       *[other] { $count } more lints are
    } not drawn; `--message-format short` lists them all
fixes-made =
    { $count ->
        [one] Made 1 fix.
       *[other] Made { $count } fixes.
    }
fixes-offered = `--fix` can mend { $count } of these.
lint-is-on = `msipl lint` reports this. `#! allow { $name }` silences it for the next statement.
lint-is-off = This lint is off by default. `msipl lint --warn { $name }` turns it on.
