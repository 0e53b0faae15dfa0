# What `msipl explain` prints: one line, and then `.details`. The scripts are in ../examples.txt.

## Compiling

explain-syntax = the statement is not written the way the language expects
    .details =
        A structured statement looks like C and ends with `;`: `int x = 1;`, `x += 2;`,
        `if (x > 2) print(x);`. Storing is a statement, never a part of an expression.
        A classic line starts with a keyword in small letters (`var`, `set`, `jump`,
        `label`, `stop`, `console`, `memory`, `time` or `prop`) and ends with its line.
        There a value follows its name with no `=`, and a jump always has a condition.
        Names are Latin, fractions take a dot, and text takes straight double quotes.
explain-undefined-name = a name is used that nothing declares
    .details =
        A variable is visible from its declaration to the end of its block. A function
        is visible in its whole file, and a label in its whole function or script.
        Case matters: `Fuel` and `fuel` are two names.
explain-duplicate-name = a name is declared twice
    .details =
        Variables, labels and connected parts share their names. A second `var` does
        not give a variable a new value: `set` and `=` do. An inner block may use a name
        again, and a function may have the name of a variable.
explain-read-only = something is stored where nothing can be
    .details =
        A `const` is read-only, and so is a name in braces after its `var`. Labels,
        connected parts, an array's length and a cell's size cannot be changed either.
explain-type-mismatch = a value has a type that cannot go there
    .details =
        Ints, floats and bools convert to each other when they are stored. But a jump's
        condition must already be a bool, nothing converts to a part, a character is
        kept in an int, and text can only be printed. An array never converts, and a
        read of a cell in a sum must say its type: `int(mem[0]) + 1`.
explain-unknown-function = there is no function or call of that name
    .details =
        A script can call its own functions, those of the files that it imports, `print`,
        `wait`, and the built-in functions, which may be written in any case:

        Abs Sign Min Max Clamp Div Floor Ceiling Truncate Round IEEERemainder
        Sqrt Pow Exp Ln Log10 Log Sin Cos Tan Asin Acos Atan Atan2
        if ifs in int float bool Exists
explain-unknown-member = a part has no property or method of that name
    .details =
        A member is named by the part, its component and itself, as in `mem.memory.size`.
        The component may be left out where only one fits. These are always there, and
        a script can write only those with a star:

          part       id, mass, health
          processor  enabled*, budget, failed, restart()
          memory     size, free_count, first_free
          antenna    (no members)

        The simulator adds these, and a game may declare others:

          engine     throttle*, max_thrust, fuel_rate, thrust
          gyro       turn*, max_torque
          tank       amount, capacity
          sensor     x, y, vx, vy, angle, spin, altitude, landed,
                     distance_to(part), bearing_to(part)
explain-argument-count = a call has too many or too few arguments
    .details =
        A comma always separates arguments, so `3,14` is two of them. The variable that
        takes a classic call's answer goes after the brackets, not in them.
explain-missing-return = a function can end without giving its value
    .details =
        A function with a result type must reach a `return` on every path. Only constant
        conditions are worked out, so after `if (x > 0)` and `if (x <= 0)` a path is left.
explain-bad-jump = a jump enters a block, or passes a declaration in one
    .details =
        A `jump` may leave blocks. Entering one, or landing past one of its declarations,
        would make a variable visible that was never given its value.
explain-not-constant = a value must be known before the script runs
    .details =
        An array's length and a `case` are made of literals, operators, built-in functions
        and constants that are made of these. A `const` that takes its value from a
        variable or a call is only read-only.
explain-bad-import = a file cannot be imported
    .details =
        `import "lib/pid.msipl";` names a `.msipl` file from the folder of the importing
        file, and `import std.math;` a module of the catalogue. What is imported may hold
        only functions, declarations and further imports.
explain-bad-directive = a `#!` line or a test's comment has wrong arguments
    .details =
        `#! connect NAME memory size=N` gives the script a cell, and `#! budget N` sets
        how many instructions run in a frame. The game takes these lines as comments.
explain-missing-connection = the script asks for a part that its host does not give
    .details =
        A script that runs alone gets every cell it asks for. Inside a game, the game
        connects the parts, and `#! connect` only says which ones the script needs.
        Here the game gives it `mem` and nothing else.
explain-encoding = the file cannot be read as text
    .details =
        A script is UTF-8, UTF-16 with a byte-order mark, or Windows-1251. This file is
        none of them, or is damaged. Open it in a text editor and save it as UTF-8.
explain-limit = the script is past one of the limits
    .details =
        A script's text is at most 16 MiB. That counts its imports. Statements nest at most
        100 deep, and so do brackets and prefix operators.
        An expression has at most 1,000 operators, and a statement at most
        250,000 words and symbols. A budget goes from 1 to 1,000,000,000, and all cells
        together have at most 16,777,216 addresses, and all arrays as many values.
explain-too-many-diagnostics = only the first 100 errors or warnings are shown
    .details =
        The rest are counted. Mend the first ones and check again: a habit that is
        repeated on every line is often the only cause.

## Warnings

explain-unknown-directive = a `#!` line is not a directive, and does nothing
    .details =
        The directives are `connect`, `budget`, `stack`, `allow` and `allow-file`, each
        after `#!` and a blank. Anything else there is only a comment.
explain-legacy-encoding = the file is not UTF-8, and was read as Windows-1251
    .details =
        That is what Russian Windows calls ANSI. A file does not say which such encoding
        it has, so text in any other alphabet comes out wrong. Save it as UTF-8.
explain-decimal-comma = two numbers with only a comma between them look like a fraction
    .details =
        `console push(3,14)` pushes 3 and then 14, and so prints 314. Write a fraction
        with a dot, or put a blank after the comma if two numbers are meant.
explain-stray-semicolon = a `;` after a condition ends the statement
    .details =
        In `if (x);` the `;` is an empty body, so what follows runs whatever `x` is. Empty
        braces say that nothing is meant to happen.

## Running

explain-overflow = a result does not fit in an int
    .details =
        An int goes from -9223372036854775808 to 9223372036854775807. The game would go
        on with a wrong number; here the processor stops. A float holds larger numbers,
        to about 15 digits.
explain-division-by-zero = an int is divided by zero with `%` or `Div`
    .details =
        No int is the answer. `/` never fails, because it gives a float: `1/0` is
        Infinity, and `0/0` is NaN.
explain-bad-conversion = a value cannot become the type that is needed
    .details =
        A float becomes the nearest int, unless it is NaN, Infinity or too large. A
        number that is read from a cell never becomes a part.
explain-bad-argument = an operator or a function is given a value that it cannot take
    .details =
        A shift takes a count from 0 to 63, `Round` takes 0 to 15 places, and `Sign`
        takes anything but NaN.
explain-bad-address = a cell has no such address
    .details =
        Addresses go from 0 to one less than the size, so the 256 of `mem` end at 255.
        `#! connect NAME memory size=N` gives a cell of another size.
explain-bad-character = no character has the code that is pushed
    .details =
        `'name'` pushes the character whose Unicode code the variable holds: 65 is A.
        Without the quotes, the number itself is pushed.
explain-no-part = a part variable refers to nothing
    .details =
        It is empty when its part has been destroyed, when its `var` was jumped over, or
        when it was read from an empty address. `Exists` tells whether it can be used,
        and its answer holds for the rest of the frame. In structured code, a short
        statement or block that it guards runs in the frame of the test, so
        `if (Exists(eng)) eng.throttle = 1;` is safe. Short is up to some 20 instructions,
        with no loop or wait. A frame can end between any two classic lines, so they
        need a `time wait(1)` before the test, and a budget that covers test and use.
explain-no-component = a part is used as something that it is not
    .details =
        A part variable can hold any part, so this shows only when the line runs. Only
        a part with `memory` has addresses, and only one with `engine` has a `throttle`.
        `this` is the processor's own part.
explain-out-of-reach = a part on another ship is used without antennas
    .details =
        A processor reaches every part of its own ship. It reaches another ship's parts
        only while both ships have an `antenna`, so losing one cuts the link. `Exists`,
        `==` and chat need no antenna. In these scripts, `depot` is a cell on another
        ship, and neither ship has an antenna.
explain-too-many-tasks = a `spawn` would make more than 1,000 tasks
    .details =
        A task lives until its function returns or it is cancelled. A script starts over
        after its last line, so a `spawn` statement at the top level runs on every pass.
        A top-level declaration, `task t = spawn f();`, runs only once.
explain-deadlock = every task awaits another
    .details =
        No task can end, since each is waiting for one that is itself waiting. Tasks that
        await each other in a circle cause this, and so does one that awaits itself. Let
        one of them go on without the other, or have it test `t.done`.
explain-no-message = `console read()` finds no message
    .details =
        It does not wait for one, so ask `console can_read()` first. Under `msipl run`,
        messages come from `--message TEXT`, or else from the lines of stdin.
explain-nothing-to-pop = the input stream lacks what `console pop()` asks for
    .details =
        `console read()` fills the stream. A number needs at least one digit there, and
        a character needs any. `console can_pop` tells whether a pop would work.
explain-stream-full = a stream would hold more than 65,536 characters
    .details =
        `console write()` sends the output stream and leaves it as it is, so it grows
        until `console clear_out()`. The input stream keeps whatever is not popped,
        until `console clear_in()`.
explain-bad-index = an array has no such element
    .details =
        Indexes go from 0 to one less than the length, so a loop over `xs` goes on while
        `i < xs.length`.
explain-stack-overflow = more than 10,000 calls are open at once
    .details =
        Most often a function calls itself with no case that ends it. `return f(…);` opens
        no further call if the result types agree and no local array is passed.
explain-out-of-memory = arrays and open calls hold more than 16,777,216 values
    .details =
        Each open call has its own copy of its function's arrays. Declare a large array
        once, outside the function, if the calls can share it.
