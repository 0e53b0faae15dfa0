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
unused-import-connects = It also connects parts, which the script does not use either.
explain-unused-import = an import gives no name that the file uses
    .details =
        A file sees only what it imports itself, so no other file needs this line either.
        Importing the same file a second time is reported too. An import that connects a
        part which the script uses is not.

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
        it is read. The next pass through the script counts, and so does code that a
        constant switches off.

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
    .help = Check which variables it reads. If it is a switch that you set by hand, put `#! allow constant-condition` above the test, or above the switch's declaration.
each-side-needs-a-test = Each side of `||` needs a comparison of its own. A number other than 0 counts as true.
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

number-written-here = the number comes from here
number-used-here = it is used here
never-returns = this function never returns

stale-reading = `{ $name }` is read once, and never again
    .label = a declaration outside any block runs only the first time
    .help = Store into `{ $name }` wherever it should be read afresh. If the first value is meant, make it `const`.
stale-reading-above-loop = `{ $name }` is read once, and never again
    .label = this runs before the loop, and the loop never ends
    .help = Move this line into the loop.
stale-reading-used = this gets the first value every time
explain-stale-reading = a value is read once, and used as if it were fresh
    .details =
        A `var` line, and a declaration outside any block, run only once, even when the
        script starts again. So a variable that starts from a sensor keeps its first
        reading. It is not reported if it is `const`, or if the script reads the same
        thing afresh elsewhere, as one that remembers its starting point does.

xor-as-power = `^` is exclusive or, and not a power
    .label = this works on the bits of two ints
    .help = Write `**` for a power: `3 ** 2` is 9, and `3 ^ 2` is 1.
explain-xor-as-power = `^` is used for a power
    .details =
        As in C, `^` is exclusive or, and it rounds a float to an int first. A power is
        `**`. `^` between ints that may be flags is not reported.

fractional-wait = a wait counts frames, and { $seconds } looks like seconds
    .label = this is rounded to a whole number of frames
    .help = A second is 60 frames. To wait in seconds, call `timer_sleep` from `std.timer`.
explain-fractional-wait = a wait is given seconds in place of frames
    .details =
        `wait(n)` skips a whole number of frames, so `wait(0.5)` does not wait at all.

chained-comparison = comparisons cannot be chained
    .label = this compares the first answer, which is 0 or 1, with the last value
    .help = Join two comparisons with `&&`: `0 < x && x < 10`.
explain-chained-comparison = comparisons are chained, as in `0 < x < 10`
    .details =
        `0 < x` gives true or false, which counts as 1 or 0. Both are less than 10, so the
        whole test is always true.

mask-precedence = `{ $meant }` is not worked out first here
    .label = comparisons and `!` come before `&`, `|` and `^`
    .help = Put the bit operation in brackets.
explain-mask-precedence = a bit operation lacks its brackets
    .details =
        As in C, `n & 2 == 0` means `n & (2 == 0)`, and `!n & 2` means `(!n) & 2`.

pointless-test = this test is { $value } for every value
    .label = nothing that it reads can change the answer
    .help = Check the numbers and the signs, and whether `&&` and `||` are mixed up.
explain-pointless-test = a test has one answer for every value
    .details =
        Every number differs from 1 or from 2, and none is both below 0 and above 10.
        Usually `&&` stands for `||`, or the other way round. Comparing a control with a
        number outside its range is reported too.

covered-branch = this test is never true when it is reached
    .label = the tests before it leave no value for it
    .help = Test for the narrower case first, or check the numbers.
covered-by-this = this test has dealt with those values
explain-covered-branch = earlier tests leave no value for a branch
    .details =
        Only the first true branch of an `if` runs. A speed below -10 is also below -5, so
        the test for -10 must come first.

off-by-one =
    this loop goes past the { $end ->
        [start] start
       *[end] end
    } of `{ $name }`
    .label = the counter comes to a place that is not there
    .help = Indices go from 0 to one less than the length, so a loop over all of them starts at 0 and tests with `<`.
index-is-length = this index is past the end of `{ $name }`
    .label = the last index is one less than the length
index-out-of-range-here = this index is then out of range
explain-off-by-one = a loop's counter runs past an end of an array or a cell
    .details =
        An array of 4 has the indices 0 to 3. Reaching any other switches the processor
        off with `bad-index`, or for a cell with `bad-address`.

runaway-counter = `{ $name }` moves away from its limit
    .label = once this is true, it stays true
    .help = Make the step go the other way, or turn the comparison round.
counter-steps-over = `{ $name }` steps over its limit
    .label = it never equals that number exactly
    .help = Test with `<` or `>`.
counter-moves-here = `{ $name }` moves here
explain-runaway-counter = a loop's counter never comes to its limit
    .details =
        It counts up where it should count down, or the other way round. Or the test is
        `!=`, and the counter steps over the number.

missing-break = the case above runs on into this one
    .label = these statements run for both cases
    .help = End the case above with `break;`. If running on is meant, say `// falls through` there.
case-without-break = this case has no `break`
explain-missing-break = a `case` runs on into the next
    .details =
        As in C, a case ends only at `break`. Cases that share all their statements are not
        reported, nor is one that ends with the comment `// falls through`.

misleading-indentation = this statement is not inside the `{ $keyword }`
    .label = it only looks as if it were
    .help = Put braces around all the statements that belong inside. Indentation means nothing to a script.
only-this-is-governed = only this is inside
misleading-else = this `else` belongs to the inner `if`
    .label = it is lined up with the outer one
    .help = Put braces around the inner `if`.
else-belongs-here = it belongs to this `if`
fix-add-braces = add braces
explain-misleading-indentation = a statement is laid out as if an `if` or a loop held it
    .details =
        With no braces, an `if` or a loop holds one statement, and an `else` belongs to the
        nearest `if`, however the lines are indented.

hidden-variable = this declares a second `{ $name }`, which ends with its block
    .label = the outer `{ $name }` does not change
    .help = Leave out the type to store into the outer variable, or give this one another name.
keeps-its-value = this `{ $name }` keeps its value
explain-hidden-variable = a declaration in a block was meant as a store
    .details =
        A type before a name always makes a new variable. Hiding a name is reported only if
        the new value seems to be wanted outside: it is lost, or the outer variable never changes.

lost-fraction = `{ $name }` holds ints, so this fraction is lost
    .label = what is stored is rounded to the nearest int
    .help = Declare `{ $name }` as `float`.
explain-lost-fraction = a fraction is stored in an int, or added to one
    .details =
        An int rounds what is stored in it. Adding 1/60 to one leaves it as it was, so a
        timer that is an int never moves. Write `int(x)` where rounding is meant.

control-out-of-range = `{ $name }` goes from { $low } to { $high }, so { $value } is out of range
    .label = it is set to { $clamped }
    .help = A control takes a share, and not percent: a half is 0.5.
explain-control-out-of-range = a control is set to a number outside its range
    .details =
        A control is clamped to its range with no error, so `throttle = 50` is full thrust.

degrees-as-radians = angles are in radians, and { $degrees } looks like degrees
    .label = a whole turn is about 6.28
    .help = { $degrees } degrees are { $radians } radians. `angle_from_degrees` from `std.angles` converts any angle.
explain-degrees-as-radians = an angle is given in degrees
    .details =
        `Sin`, `Cos` and `Tan` take radians. `Atan2`, the other inverse functions and a
        sensor's `angle` give radians.

swapped-bounds = the bounds of this `Clamp` are swapped
    .label = it always gives its last argument
    .help = The order is `Clamp(value, low, high)`.
clamp-value-last = `Clamp` takes the value first
    .label = here the bounds come first
    .help = The order is `Clamp(value, low, high)`.
swapped-min-and-max = this is always { $value }
    .label = `Min` sets the upper bound, and `Max` the lower
    .help = `Clamp(value, low, high)` sets both.
explain-swapped-bounds = the bounds of a `Clamp` are in the wrong order
    .details =
        `Clamp(x, low, high)` is `Min(Max(x, low), high)`. If `low` is the greater, the
        result is `high` whatever `x` is.

endless-recursion = `{ $name }` calls itself without end
    .label = every path comes to such a call
    .help = Before the call, test for the case that needs no more calls, and return there. To repeat for ever, use `while (true)`.
explain-endless-recursion = a function calls itself on every path
    .details =
        A recursion needs a case in which it returns without calling itself. With none, it
        ends in `stack-overflow` or never ends.

repeated-spawn = this starts one more `{ $name }` each time round
    .label = none of them ends, so they pile up until `too-many-tasks`
    .help = Start it once, in a declaration outside any block: `task t = spawn { $name }(…);`.
explain-repeated-spawn = a task that never ends is started again and again
    .details =
        A script starts again after its last line, and runs each `spawn` statement again.
        A declaration outside any block runs only once.

missing-yield = this loop can go round many times in one frame
    .label = each round counts a whole frame's time here
    .help = End the loop's body with `yield;`, so that it runs once in each frame.
missing-yield-at-end = this script can start again many times in one frame
    .label = each pass counts a whole frame's time here
    .help = End the script with `yield;`, so that it runs once in each frame.
explain-missing-yield = `time.delta_time()` is added up many times in a frame
    .details =
        A processor runs until its budget is spent, so a short loop goes round many times in
        each frame. `time.delta_time()` is the length of the whole frame, so the sum grows
        too fast.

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
unused-allow-in-world = `{ $lint }` finds nothing to allow here
    .label = not needed
    .help = Check its spelling, or remove it. In a world `#! allow` covers the next key or table, and `#! allow-file` the whole file.
explain-unused-allow = an `#! allow` silences nothing
    .details =
        The mistake has been mended, or the directive is not right above the statement
        that it was meant for.

no-fuel = the engine of `{ $part }` burns fuel, and `{ $ship }` carries none
    .label = it will give no thrust
    .help = Give a part of this ship a tank: `tank = {"{"} capacity = 10 {"}"}`. An engine with no `fuel_rate` needs none.
explain-no-fuel = in a world, an engine burns fuel and its ship has none
    .details =
        An engine with a `fuel_rate` draws on the tanks of its own ship. With no tank, or only
        tanks whose `capacity` is 0, it gives no thrust and no error.

no-antenna = `{ $name }` is on another ship, and out of reach
    .label = `{ $place }` uses it, and fails there with `out-of-reach`
add-an-antenna = Both ships need an antenna. Add `antenna = {"{}"}` to a part of `{ $ship }`.
add-two-antennas = Both ships need an antenna. Add `antenna = {"{}"}` to a part of `{ $first }` and to one of `{ $second }`.
explain-no-antenna = in a world, a script uses a part of another ship with no antennas
    .details =
        A processor reaches the members of another ship's part only while both ships have an
        antenna. `Exists`, `distance_to` and `bearing_to` need none. The example's
        `dock.msipl` is `print(port.x);`.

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
fix-made = fixed[{ $code }]: { $finding } ({ $change })
fixes-made =
    { $count ->
        [one] made 1 fix
       *[other] made { $count } fixes
    }
fixes-made-and-listed = made { $count } fixes, of which the first { $listed } are listed
fixes-offered = `--fix` can mend { $count } of these.
lint-is-on = `msipl lint` reports this. `#! allow { $name }` silences it for the next statement.
lint-is-off = This lint is off by default. `msipl lint --warn { $name }` turns it on.
