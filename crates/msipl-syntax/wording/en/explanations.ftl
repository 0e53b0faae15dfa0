# What `msipl explain` prints: one line, and then `.details`. The scripts are in ../examples.txt.

## Compiling

explain-syntax = the line is not written the way the language expects
    .details =
        Each classic line starts with a keyword in small letters: `var`, `set`, `jump`,
        `label`, `stop`, `console`, `memory`, `time` or `prop`. A value follows its name
        with no `=`, a jump always has a condition, and a call always has brackets.
        Names are Latin, fractions take a dot, and text takes straight double quotes.
explain-undefined-name = a name is used that nothing declares
    .details =
        A variable is visible from the line after its `var`, and a label everywhere.
        Case matters: `Fuel` and `fuel` are two names.
explain-duplicate-name = a name is declared twice
    .details =
        Variables, labels and connected parts share their names. A second `var` does
        not give a variable a new value: `set` does.
explain-read-only = something is stored where nothing can be
    .details =
        A name in braces is read-only after its `var`. Labels, connected parts and a
        cell's size cannot be changed either.
explain-type-mismatch = a value has a type that cannot go there
    .details =
        Ints, floats and bools convert to each other when they are stored. But a jump's
        condition must already be a bool, nothing converts to a part, a character is
        kept in an int, and text can only be pushed.
explain-unknown-function = there is no function or call of that name
    .details =
        The built-in functions, which may be written in any case:

        Abs Sign Min Max Clamp Div Floor Ceiling Truncate Round IEEERemainder
        Sqrt Pow Exp Ln Log10 Log Sin Cos Tan Asin Acos Atan Atan2
        if ifs in int float bool Exists
explain-unknown-member = a part has no property or method of that name
    .details =
        A property is named by the part, its component and the property itself. A cell
        has `memory.size`.
explain-argument-count = a call has too many or too few arguments
    .details =
        A comma always separates arguments, so `3,14` is two of them. The variable that
        takes a classic call's answer goes after the brackets, not in them.
explain-bad-directive = a `#!` line has wrong arguments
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
        A script's text is at most 16 MiB. Brackets and prefix operators nest at most
        100 deep, an expression has at most 1,000 operators, and a statement at most
        250,000 words and symbols. A budget goes from 1 to 1,000,000,000, and all cells
        together have at most 16,777,216 addresses.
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
        It is empty when its `var` was jumped over, or when it was read from an empty
        address. `Exists` tells whether it can be used.
explain-no-component = a part is used as something that it is not
    .details =
        A part variable can hold any part, so this shows only when the line runs. `this`
        is the processor itself, and has no addresses.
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
