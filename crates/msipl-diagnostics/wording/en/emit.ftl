## Game text: what cannot be expressed

emit-array-needs-stack = the game has no arrays, and no cell is named to hold `{ $name }`
    .label = this needs addresses in a memory cell
    .help = Connect a memory cell to the processor, and name it at the top of the script: `#! stack mem`. If the script keeps data of its own there, start above it: `#! stack mem first=64`.
emit-recursion-needs-stack = the game has no call stack, and no cell is named to hold one
    .label = `{ $name }` is called here before its last call has ended
    .help = Connect a memory cell to the processor, and name it at the top of the script: `#! stack mem`. If the script keeps data of its own there, start above it: `#! stack mem first=64`. A call that is the last thing its function does, as in `return f(…);`, needs no cell.
emit-stack-too-small = the arrays need a cell of { $needed } addresses, and `{ $name }` has { $size }
    .label = they go into this cell
    .help = Shorten the arrays, or use a larger cell and say so: `#! connect { $name } memory size={ $needed }`.
emit-part-as-number = the game cannot give a part's number
    .label = this part is used as a number
    .help = Compare parts with `==`, or ask `Exists(…)`.
emit-part-in-cell = a cell in the game cannot hold a part
    .label = the game would keep only a number
    .help = Keep the part in a variable, or in an array of parts.
emit-unknown-cell = this part is never a connected cell
    .label = the game needs a cell's own name here
    .help = Write the name of a connected cell, or store one in this variable first.
emit-unknown-part = this variable never holds a connected part
    .label = the game needs a part's own name here
    .help = Write the name of a connected part, or store one in this variable first.
emit-part-in-member = the game cannot move a part between a variable and a member
    .label = its variables cannot hold a part
    .help = Connect the part, and use its name.
emit-many-part-variables = more than { $limit } parts in this call are variables
    .label = the game needs a line for each set of parts that they can hold
    .help = Write the names of connected parts.
emit-filter-name = a name in this filter has no spelling in the game
    .label = its text can hold no `"` and no line break
    .help = Give the ship a plainer name.
emit-tasks = the game has no tasks
    .label = its processors keep one place in a script, so they cannot switch between several
    .help = Make each task a function that does one step and returns, and call them in turn from one loop. Or give each its own processor.

## Game text: what may differ

emit-shift-count = this shift is an error, and may crash the game
    .label = a count goes from 0 to 63
    .help = To shift the other way, use the other operator.
emit-read = `console read()` crashes the game today
    .label = the game has no chat yet
    .help = Put the input in the script, as a variable's first value, or keep it in a memory cell.
emit-lacks = the game cannot run `{ $what }` yet
    .label = this is written as the game's manual plans it
    .help = The game will refuse the script until it does.
emit-address-taken = in the game, address { $address } of `{ $name }` holds part of an array
    .label = each would overwrite the other
    .help = Start the arrays above the script's own data, as in `#! stack { $name } first=64`.
emit-exists = game text cannot tell that a part was destroyed
    .label = in the game this stays true
    .help = The game has no `Exists`. There it only tells whether a variable was given a part.
emit-pop-character = popping a character crashes the game today
    .label = this is written as the game's manual has it
    .help = There is no other way to read a character.
emit-wide-character = this character may not exist in the game
    .label = its code is not known to be below 65536
    .help = The game's characters have 16 bits. Bound the code with `%`, `Clamp` or an `if`.
emit-long-wait = this wait is too long for the game
    .label = the game counts at most 2147483647 frames
    .help = To wait for good, use `stop`.

## Game text: the report

emit-cannot-run = the game cannot run this text yet, because of { $what }
emit-instruction-count =
    the game text has { $count ->
        [one] 1 instruction
       *[other] { $count } instructions
    }

## Game text: explanations

explain-not-expressible = `--emit game` has no way to say this in the game's language
    .details =
        The game has no arrays and no call stack, so both go into a memory cell, which a
        `#! stack CELL` line must name and which must be large enough. The game also
        cannot keep a part in a cell, or turn one into a number, and it has no tasks.
explain-may-differ = the game may not do what the script does here
    .details =
        `--emit game` respells all that it can. This is left as written, since the game
        has nothing that is sure to match. Its characters have 16 bits, and that warning
        goes away once the script shows the code to be small.

        Some of these warnings are about what the game cannot run at all. They say so,
        and the build then adds a note, whose code is `cannot-run`.
explain-cannot-run = the game would crash on this text, or refuse it
    .details =
        The game's manual plans more than its interpreter has. `console read()` and
        `pop() 'c'` crash it, and it refuses a script with `prop`, `invoke`, `can_read` or
        a chat filter. `--emit game` writes these as the manual has them, and gives each
        a `may-differ` warning. A build without this note uses none of them.
explain-instruction-count = how long the game text is
    .details =
        This is a note, and nothing is wrong. It counts every line but labels and
        comments. The game runs 100 instructions a frame, so a shorter script answers
        sooner.
