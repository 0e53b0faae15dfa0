## IL: the file as a whole

il-first-line = this is not IL
    .label = IL starts with `{ $first }` and its version
    .help = `msipl build FILE --emit il` makes IL from a script. A script's name ends in `.msipl`.
il-newer = this IL is of version { $found }, and this msipl reads up to version { $known }
    .label = a newer msipl wrote this
    .help = Update msipl, or build the IL again from its script.
il-cut-short = the IL is cut short
    .label = it ends here, with no `{ $last }`
    .help = Copy the whole file, or build it again from its script.
il-after-end = the IL goes on after `{ $last }`
    .label = nothing can stand here
il-too-large = the IL is larger than { $mebibytes } MiB
    .help = No script gives that much. Check that this is the file you meant.

## IL: words

il-unknown-word = IL has no `{ $word }` that can stand here
    .label = not known
    .help = If a newer msipl wrote this file, update msipl or build it again from its script.
il-expected =
    { $wanted ->
        [variable] a variable such as `$fuel` must come here
        [label] a label such as `@again` must come here
        [function] a function such as `&turn` must come here
        [inlined] an inlined call such as `%turn` must come here
        [component] a component such as `:engine` must come here
        [member] a member such as `.throttle` must come here
        [property] a property must come here
        [method] a method must come here
        [connection] a connection must come here
        [task] a task must come here
        [instruction] an instruction must come here
        [array] an array must come here
        [own-array] an array that has a length of its own must come here
        [cell] a connected cell must come here
        [literal] a value that an int, a float or a bool can hold must come here
        [result] `int`, `float`, `bool`, `part` or `void` must come here
        [count] a whole number must come here
        [type] `int`, `float`, `bool` or `part` must come here
        [provider] `processor`, `memory`, `part` or `host` must come here
        [text] a text in double quotes must come here, with no escapes but `\"`, `\\`, `\n`, `\t` and `\u{"{"}…{"}"}`
        [operation] an operation such as `+` must come here
        [bracket] `)` must come here
        [end] the line must end here
       *[value] a variable, an operation in brackets, or a value that an int, a float or a bool can hold must come here
    }
il-no-source = this line number belongs to no file
    .label = no `source` line stands above it
    .help = Add a line like `source "ship.msipl"`, or remove the `;` and what follows it.

## IL: names

il-undefined-name = `{ $name }` is not declared above this line
    .label = not declared
il-undefined-label = there is no label `{ $name }`
    .label = no `label` line has this name
il-duplicate-name = `{ $name }` is declared twice
    .label = declared again here
    .help = Two that share a name are told apart by a number, as in `$i` and `$i.2`.
il-second-budget = the budget is given twice
    .label = given again here
il-second-processor = the processor is connected twice
    .label = connected again here
il-second-stack = the stack is given twice
    .label = given again here
il-not-writable = this instruction cannot store into `{ $name }`
    .label = it cannot be changed
    .help = A `variable` or a `temporary` takes any store, a `read-only` only its `var`, and the others none.
il-no-length = `{ $name }` has no length, and is no parameter
    .label = it has no elements
    .help = Declare it with a length, as in `int[16]`, or list it after `begin`.

## IL: functions

il-misplaced-begin = the code of `{ $name }` cannot begin here
    .label = out of order
    .help = Each function's code comes once, in the order of the `function` lines, and before the script's own.
il-no-code = the function `{ $name }` has no code from `begin` to `end`
    .label = declared here
il-bad-parameter = `{ $name }` cannot be a parameter here
    .label = not fit to be one
    .help = A parameter is declared `in` its function, has no length, and is listed once.
il-falls-off = this function can run past its end
    .label = nothing above leaves it
    .help = End it with `return`, `tail-call`, `stop` or a jump that is always taken.
il-outside-function = this can stand only inside a function
    .label = no `begin` is open
il-jump-leaves = this jump leads into or out of a function
    .label = its label is elsewhere
il-switch-range = a `switch` needs at least one label, and an int for each
    .label = it has none, or they go past the largest int
il-foreign-variable = `{ $name }` belongs to a function that this line is not in
    .label = it cannot be named here
il-owned-var = `{ $name }` is new in each call, so it can have no `var`
    .label = it belongs to a function
    .help = Use `set`, or declare it without `in`.
il-argument-count = the number of arguments is { $found }, and the function takes { $wanted }
    .label = they do not match
il-wrong-result = the result of `{ $name }` is { $found }, where { $wanted } is needed
    .label = it gives { $found }
il-tail-call-array = a tail call cannot pass its caller's own array
    .label = this is gone when the call starts
    .help = Use `call`, and then `return`.
il-inlined-too-deep = inlined calls are nested more than { $limit } deep
    .label = the limit is passed here

## IL: parts and tasks

il-second-component = this part is given `{ $name }` twice
    .label = given again here
il-other-member = the host declares `{ $component }.{ $name }` with other types
    .label = not as this line has it
    .help = Build the IL again from its script.
il-too-many-members = more than { $limit } members are declared
    .label = the limit is passed here
il-no-result = there is no result to store
    .label = nothing would come here
    .help = Leave the variable out.

## IL: operands

il-malformed = the compiler has built code that makes no sense
    .label = it was built from here
    .help = This is a bug in msipl, and not in the script. Please report it with this script.
il-wrong-type = this is of type { $found }, where { $wanted } is needed
    .label = of type { $found }
    .help = IL converts nothing by itself. `int`, `float`, `bool` and `part-id` convert, and nothing converts to a part.
il-wrong-operands = there is no operation `{ $found }`
    .label = the operands do not fit
    .help = It takes these: { $forms }.
il-array-as-value = an array is not a value
    .label = this is an array
    .help = An array can only be indexed, measured, cleared or passed to a function.
il-pushed-part = a part has no text
    .label = this is a part
    .help = Push its number, which `part-id` gives.
il-too-deep = this expression is more than { $limit } deep
    .label = the limit is passed here
il-too-long = this instruction has more than { $limit } operations and operands
    .label = the limit is passed here

## Running and building

il-origin = built from line { $line } of { $file }: `{ $text }`
output-is-input = the build reads this file, so it is not overwritten; give `-o` another name
flag-needs-game-text = `{ $flag }` changes only game text, so give `--emit game` too

explain-bad-il = a file of IL is damaged, or too new
    .details =
        IL is what `msipl build --emit il` prints. All of it is checked before any of it
        runs, so a file that was cut short, or edited into something that makes no sense,
        is refused. So is a later version of the format. Building it again from its
        script mends all three.
