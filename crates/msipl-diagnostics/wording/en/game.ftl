# The `not-in-game` lint.

game-structured = the game runs classic lines only
    .label = this is structured code
    .help = Use `msipl build --emit game` to turn the script into lines that the game runs.
game-empty = an empty script crashes the game
    .label = there is no instruction
    .help = Write `stop`.

## Layout

game-comment = the game takes only `#` comments, on a line of their own
    .label = it would read this as code
game-semicolon = the game takes no `;`
    .label = a statement ends with its line
game-one-space = the game needs exactly one space here
    .label = it cuts a line at single spaces
game-no-space = the game takes no space here
    .label = it would cut the line here
game-argument-space = the game takes no space in an argument, outside brackets
    .label = it would cut the argument here
game-odd-blank = the game does not know this kind of space
    .label = it only looks like a plain space
game-text-brackets = the game needs the brackets in a text to pair up
    .label = it counts them as if they were code
    .help = Put 40 for `(` or 41 for `)` in an int variable, and push it as `'name'`.
game-fix-comment = make it a `#` comment on its own line
game-fix-semicolon = write one statement on a line, without `;`
game-fix-spacing = space the line as the game needs
game-fix-all = write `{ $text }`, and likewise for the rest of the line

## Statements

game-lacks = the game has no `{ $name }`
    .label = only msipl knows this
game-var-part = `var part` crashes the game
    .label = though its manual has it
    .help = Use the connected name itself.
game-cell = the game's `memory` needs the name of a connected cell
    .label = `{ $name }` is not one
game-read = `console read()` crashes the game
    .label = the game has no chat yet
    .help = Put the input in the script, as a variable's first value, or keep it in a memory cell.
game-number-word = the game refuses the name `{ $name }`
    .label = it reads this word as a number
    .help = Choose another name, or let `msipl build --emit game` do it.
game-pop-character = popping a character crashes the game
    .label = though its manual has it
    .help = There is no other spelling.
game-result-type = the game does not convert the result of `{ $name }` for this variable
    .label = it needs one of type { $wanted }
game-jump-to-end = the game cannot jump to a label at the end
    .label = no instruction follows its label
game-loop-of-jumps = a loop of jumps alone crashes the game
    .label = a taken jump costs nothing there, so the frame never ends
    .help = Put `time wait(1)` in the loop, or write `stop`.

## Expressions

game-part-value = the game cannot use the part `{ $name }` as a value
    .label = at best it becomes a number there
game-label-value = the game may give another value for the label `{ $name }`
    .label = a label is read as a number
    .help = Use a constant of your own.
game-name = the game reads `{ $name }` as part of a number here
    .label = it needs square brackets
game-bare-name = the game's `can_pop` takes a bare name
    .label = this is no expression there
game-radix = the game has no hex or binary numbers
    .label = it needs decimal digits
game-prefix = a prefix `{ $operator }` crashes the game
    .label = every operator there needs a left side
game-choice = the game nests `?:` only in brackets
    .label = this is inside another `?:`
game-too-long = this expression is too long for the game
    .label = it takes { $slow } of `||`, `|` and `**`, and { $all } operators in all
    .help = Work out parts of it in variables.
game-case = the game knows this function only as `{ $name }`
    .label = case matters there
game-unreliable = the game's `{ $name }` is unreliable
    .label = it can fail or give another value
game-round = the game's `Round` needs its number of places
    .label = there is only one argument
game-first-type = the game's `{ $name }` rounds its second argument here
    .label = it converts to the type of the first, so `Max(1, 2.7)` is 3
game-bool = a bool with `{ $operator }` is an error in the game
    .label = it does not count as 0 or 1 there

## Values

game-wraps-32 = this wraps round in the game
    .label = it works out small literals in 32 bits
    .help = Write the result, or keep one side in an int variable.
game-wraps-64 = this wraps round in the game, and is an `overflow` here
    .label = the result does not fit in 64 bits
    .help = Use floats.
game-narrows = the game narrows the second argument to 32 bits here
    .label = it converts to the type of the first, a small literal
    .help = Put the large argument first.
game-bits = the game's bit operators crash on these numbers
    .label = operands go from 0 to 65535 there
    .help = `msipl build --emit game` spells this so that it works for any int.
game-shift = this shift gives another result in the game
    .label = it is worked out in 32 bits there
    .help = `msipl build --emit game` spells this so that it works for any int.
game-nan = the game compares NaN in another way
    .label = there it equals itself, and is below every number
    .help = Test the inputs before the operation that could give NaN.
game-character = the game's characters end at 65535
    .label = this code is higher
game-wait = the game counts a wait in 32 bits
    .label = this many frames do not fit

explain-not-in-game = the game cannot run this, or computes it differently
    .details =
        The game's interpreter takes less than msipl does: classic lines with strict
        spacing, no prefix operators, fewer functions and smaller numbers. A report
        suggests the spelling that the game takes, if there is one. `--fix` never
        applies these. `msipl lint --target game` turns this lint on.

        A difference that depends on a value, such as a bit operator outside 0 to 65535,
        is reported only where the value is known. These are never reported: the last
        digits of trigonometry and of a 15-digit literal, the sign of a zero, a decimal
        comma under a Russian locale, a popped int too large for a float, and that a
        taken jump is free in the game, so that a frame there gets further.
