explain-unmet-expectation = a script or a flight did not do what its test expects
    .details =
        `msipl test` holds a script to its `# expect:` lines, and a world to its `[[expect]]`
        tables. Mend the script, or the expectation if the script is right.

## The results

test-passed = ok
test-failed = FAIL
test-frames =
    { $frames ->
        [one] 1 frame
       *[other] { $frames } frames
    }
test-summary =
    { $tests ->
        [one] 1 test
       *[other] { $tests } tests
    }: { $passed } passed, { $failed } failed{ $unfinished ->
        [0] {""}
       *[other] , { $unfinished } interrupted
    }{ $filtered ->
        [0] {""}
       *[other] ; { $filtered } left out by the filter
    }.
test-unfinished = the run was interrupted before this test ended
test-failed-list = Failed:
test-not-alone = not run alone, since a world names it; its `expect:` lines have no effect
test-none-found = no tests were found: a test is a world with `[[expect]]`, or a script with `# expect:` lines
test-none-match =
    { $count ->
        [one] the filter does not match the only test
       *[other] the filter matches none of the { $count } tests
    }
test-not-a-test = this is no test: it needs `[[expect]]` if it is a world, or `# expect:` lines if it is a script
test-from-stdin = tests are read from files, and not from stdin
test-junit-is-input = this is a script or a world, so the results are not written over it
test-junit-to-stdout = `--junit` needs a file's name, because stdout carries the results
test-warning-denied = `--deny-warnings` makes this test fail
test-failed-in = This happened in frame { $frame }.

## Coverage

coverage-file = { $run } of { $lines } lines run
coverage-total = Coverage: { $run } of { $lines } lines run ({ $percent }%).
coverage-untouched = no test runs any of it
coverage-none = Coverage: there are no lines to run.
coverage-more =
    … and { $count ->
        [one] 1 more line
       *[other] { $count } more lines
    }

## Scripts

test-wrong-message = message { $number }, in frame { $frame }, is not the expected one
    .label = the script said something else
test-extra-message = in frame { $frame } the script said more than expected: "{ $text }"
    .label = nothing more is expected after this
    .help = If the message is right, add an `expect:` line for it.
test-missing-message = the script ended in frame { $frame } without message { $number }
    .label = this was never said
test-expected-text = expected: "{ $text }"
test-actual-text = {"  "}actual: "{ $text }"
test-missing-diagnostic = there was no { $severity } `{ $code }` on this line
    .label = expected here
test-unknown-code = there is no diagnostic `{ $name }`
    .label = not known
    .help = `msipl explain` lists them all.
test-bad-frames = `frames:` takes a whole number
    .label = this is not one
    .help = Write it as in `# frames: 60`.
test-frames-twice = `frames:` is given twice
    .label = the second time
test-frames-first = the first time
test-never-ends = the script ran more than { $limit } instructions
    .label = it had come this far
    .help = Give a script that never ends a `# frames: N` line. For one that is just long, raise `--max-instructions`.

## Expressions in a world

expect-empty = this expectation is empty
    .label = a condition is needed
    .help = Write one such as `lander.cpu.sensor.vy > -30`.
expect-unfinished = this condition is not finished
    .label = something is missing here
expect-too-long = this condition is longer than { $limit } characters
    .label = too long
    .help = Split it into several `[[expect]]` tables.
expect-not-an-expression = `{ $text }` has no place in an expectation
    .label = not part of an expression
    .help = An expectation is one expression. Join conditions with `&&`.
expect-assignment = `{ $text }` would change a value, and an expectation only reads
    .label = this stores
expect-unmatched-bracket = this `{ $text }` has no partner
    .label = unmatched
expect-not-a-path = `{ $name }` does not name a value
    .label = not a whole path
    .help = Write `ship.part.component.property`, as in `lander.cpu.sensor.vy`. A script's variables cannot be read here.
expect-needs-ship = `{ $name }` is a part, and its ship must come first
    .label = not a ship
expect-component-alone = `{ $name }` is a component, and has no value
    .label = a property must follow
    .help =
        { $count ->
            [0] It has no properties.
           *[other] Its properties are { $known }.
        }
expect-unknown-property = `{ $owner }` has no property `{ $name }`
    .label = not known
    .help =
        { $count ->
            [0] It has no properties.
           *[other] Its properties are { $known }.
        }
expect-method = `{ $name }` is a method, and an expectation reads only properties
    .label = this cannot be called here
expect-path-too-long = `{ $name }` is a value, and has no members
    .label = nothing can follow it
expect-cannot-use = an expectation cannot use this
    .label = only a script can
    .help = It can use properties, operators, built-in functions and the clock.

## Flights

expect-always-failed = this is not true in frame { $frame }
    .label = expected in every frame
expect-eventually-failed = this was never true, up to frame { $frame }
    .label = expected in some frame
expect-finally-failed = this is not true at the end, in frame { $frame }
    .label = expected in the last frame
expect-sides = `{ $text }` is { $value }: the left side is { $left }, and the right is { $right }.
expect-values-at-end = The other values are those of the last frame.
expect-range = `{ $text }` stayed between { $least } and { $most }.
expect-part-destroyed = `{ $part }` was destroyed in frame { $frame }, so this has no value
    .label = the part is gone
    .help = If the part may be lost, ask `Exists({ $part })` first.
expect-part-lost = `{ $part }` was destroyed in frame { $frame }
expect-says-failed = no processor said this, up to frame { $frame }
    .label = expected as a whole message
expect-said-nothing = No processor said anything.
expect-said =
    { $nearest ->
        [1] The nearest is from frame { $frame }, when
       *[other] In frame { $frame },
    } `{ $speaker }` said: "{ $text }"
expect-said-earlier =
    { $count ->
        [one] 1 earlier message is
       *[other] { $count } earlier messages are
    } not shown.
expect-processor-failed = The processor is in `{ $part }`. Its error fails the test, unless an expectation reads `{ $part }.processor.failed`.
expect-too-many-instructions = `{ $part }` ran more than { $limit } instructions
    .label = it had come this far
    .help = Lower the world's `frames` or the processor's `budget`, or raise `--max-instructions`.
expect-needs-frames = a world that is a test needs `frames`
    .label = nothing says how long this is watched
    .help = Put a line such as `frames = 600` at the top of the file.
