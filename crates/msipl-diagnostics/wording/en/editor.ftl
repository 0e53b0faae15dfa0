## The language server: the protocol

lsp-not-json = the message is not JSON: { $reason }
lsp-not-a-request = the message is neither a request nor a notification
lsp-unknown-method = the server has no method `{ $name }`
lsp-bad-params = the parameters are wrong: { $reason }
lsp-not-initialized = the first request must be `initialize`
lsp-initialized = `initialize` has already been sent
lsp-shut-down = the server has been shut down
lsp-cancelled = the request was cancelled
lsp-bug = the server met a bug of its own; its log has the details

## Diagnostics and fixes

lsp-never-runs = this code never runs either
lsp-more-lints =
    { $count ->
        [one] { $count } more lint is not shown
       *[other] { $count } more lints are not shown
    }
lsp-fix-all = Apply all safe fixes

## Renaming

lsp-rename-nothing = Only a variable, a label or a function can be renamed.
lsp-rename-catalogue = `{ $name }` belongs to the catalogue, and cannot be renamed.
lsp-rename-given = `{ $name }` is a part that the script is given, so its name is not chosen here.
lsp-rename-bad-name = `{ $name }` is no name: use Latin letters, digits and `_`.
lsp-rename-reserved = `{ $name }` is a word of the language.
lsp-rename-clash = `{ $name }` would clash with another name in { $file }.

## Hover and completion

lsp-from-file = From { $file }
lsp-needs-import = Adds `{ $import }`
lsp-this = The processor's own part.
lsp-connected-part = A connected part. Components: { $components }.
lsp-cell-size =
    { $count ->
        [one] Its memory has { $count } address.
       *[other] Its memory has { $count } addresses.
    }
lsp-unfinished = Its declaration has an error.
lsp-read-only = Read-only.
lsp-character = The character with code { $code }.

## Keywords

doc-keyword-var = Declares a variable. The line runs only once, the first time it is reached. A name in braces, `{"{"}name{"}"}`, is read-only.
doc-keyword-set = Stores a value in a variable, converted to the variable's type.
doc-keyword-jump = Goes to the label if the condition, a bool, is true.
doc-keyword-label = Names the next instruction, for `jump`.
doc-keyword-stop = Switches the processor off.
doc-keyword-console = The processor's chat: an inbox, an input stream and an output stream.
doc-keyword-memory = Reads or writes an address of a memory cell.
doc-keyword-time = The clock: frames, seconds, and waiting.
doc-keyword-prop = Reads or writes a property of a part.
doc-keyword-invoke = Calls a method of a part. A name after the brackets takes its result.
doc-keyword-if = Runs a statement if the condition is true.
doc-keyword-else = Runs a statement if the condition of the `if` above is false.
doc-keyword-while = Repeats a statement for as long as the condition is true.
doc-keyword-do = Runs a statement once, and then again for as long as the condition is true.
doc-keyword-for = Runs the start once. Then, while the condition is true, runs the statement and the step.
doc-keyword-switch = Goes to the `case` that equals an int, or else to `default`.
doc-keyword-case = A place in a `switch`. Without a `break`, it runs on into the next.
doc-keyword-default = Where a `switch` goes when no `case` fits.
doc-keyword-break = Leaves the nearest loop or `switch`.
doc-keyword-continue = Goes on to the next round of the nearest loop.
doc-keyword-return = Ends the function, and gives its result.
doc-keyword-const = Makes a variable, an array or a parameter read-only.
doc-keyword-int = A whole number of 64 bits, with a sign.
doc-keyword-float = A number with a fraction, good to about 15 digits.
doc-keyword-bool = `true` or `false`.
doc-keyword-part = A reference to a part of a ship, or to nothing.
doc-keyword-task = A running or finished task. A `task<int>` gives an int when it is awaited.
doc-keyword-void = Starts a function that gives no result.
doc-keyword-import = Brings in the functions and declarations of a file, or of a module of the catalogue.
doc-keyword-spawn = Starts a function beside the main program, and gives its task.
doc-keyword-await = Waits for a task to end, and gives its result.
doc-keyword-cancel = Ends a task. Its result is then zero.
doc-keyword-yield = Ends this frame, and goes on in the next.
doc-keyword-true = The bool that counts as 1.
doc-keyword-false = The bool that counts as 0.
doc-keyword-and = True if both sides are. The right side runs only if it matters.
doc-keyword-or = True if either side is. The right side runs only if it matters.
doc-keyword-not = True if what follows is false.

## Built-in functions

doc-function-abs = `x` without its sign.
doc-function-sign = The sign of `x`, as the int -1, 0 or 1.
doc-function-min = The smaller of the two. It is an int if both are.
doc-function-max = The greater of the two. It is an int if both are.
doc-function-clamp = `x`, kept between `low` and `high`.
doc-function-div = The int quotient, cut toward zero. `/` always gives a float.
doc-function-floor = `x` rounded down, as a float.
doc-function-ceiling = `x` rounded up, as a float.
doc-function-truncate = `x` without its fraction, as a float.
doc-function-round = The nearest float with 0 to 15 decimal places, or with none if `places` is left out. A tie goes to the even digit.
doc-function-ieeeremainder = `x` less the nearest multiple of `y`.
doc-function-sqrt = The square root of `x`.
doc-function-pow = `x` to the power `y`, as a float.
doc-function-exp = The number e to the power `x`.
doc-function-ln = The natural logarithm of `x`.
doc-function-log10 = The logarithm of `x` to base 10.
doc-function-log = The logarithm of `x` to `base`.
doc-function-sin = The sine of an angle in radians.
doc-function-cos = The cosine of an angle in radians.
doc-function-tan = The tangent of an angle in radians.
doc-function-asin = The angle whose sine is `x`, in radians.
doc-function-acos = The angle whose cosine is `x`, in radians.
doc-function-atan = The angle whose tangent is `x`, in radians.
doc-function-atan2 = The angle from the x axis to the point (`x`, `y`), in radians from -π to π.
doc-function-if = `a` if the condition is true, else `b`. The other does not run.
doc-function-ifs = The value after the first true condition, or else the last argument.
doc-function-in = Whether `x` equals any of the rest.
doc-function-int = `x` as an int. A float is rounded to the nearest, and a tie to the even one.
doc-function-float = `x` as a float.
doc-function-bool = Whether `x` is not zero.
doc-function-exists = Whether a part variable refers to anything. That of a destroyed part does not.
doc-function-print = Sends values and text as one message, and clears the output stream.
doc-function-wait = If `frames` is above 0, ends this frame and skips that many more.
doc-function-char = Inside `print` or `console.push`, the character that has this code.

## Calls of devices

doc-console-push = Adds values and text to the output stream.
doc-console-write = Sends the output stream as a message, and does not clear it.
doc-console-read = Adds the oldest unread message to the input stream. It is an error if there is none.
doc-console-can-read = Whether there is an unread message.
doc-console-pop = Takes the first number from the input stream, without its sign. With `'name'` in quotes, takes one character.
doc-console-can-pop = Whether a `pop` into this variable would find anything.
doc-console-pop-int = Takes the first run of digits from the input stream, and drops what is before it.
doc-console-pop-float = Takes the first number from the input stream, with its fraction but without its sign.
doc-console-pop-char = Takes the first character from the input stream, and gives its code.
doc-console-can-pop-number = Whether the input stream has a number in it.
doc-console-can-pop-char = Whether the input stream has anything in it.
doc-console-clear-in = Empties the input stream.
doc-console-clear-out = Empties the output stream.
doc-console-filter-in = Chooses whose messages the processor takes: `"*"` is anyone, and with no names it is only the pilot.
doc-console-filter-out = Chooses the ships that messages go to. With no names they go to everyone.
doc-time-frames-since-launch = The number of this frame, from 1.
doc-time-seconds-since-launch = The length of all frames so far, in seconds, this one included.
doc-time-delta-time = The length of this frame in seconds, usually 1/60.
doc-memory-set = Stores a value, with its type, at an address of the cell.
doc-memory-get = Reads an address of the cell. An empty one gives zero.
doc-memory-get-type = What an address holds: 0 nothing, 1 an int, 2 a float, 3 a bool, 5 a part.
doc-memory-clear = Empties an address of the cell.
doc-prop-get = Reads a property of a part into a variable.
doc-prop-set = Writes a property of a part.

## Components

doc-component-part = What every part has: its id, mass and health.
doc-component-processor = Runs a script.
doc-component-memory = A memory cell, whose addresses each keep one value.
doc-component-antenna = Lets a ship reach the parts of another that has an antenna too.
doc-component-engine = Pushes the ship, and burns fuel.
doc-component-gyro = Turns the ship.
doc-component-tank = Holds fuel.
doc-component-sensor = Tells where it is and how the ship moves.

## Properties and methods

doc-member-id = The part's number, which is above 0.
doc-member-mass = The part's mass in kilograms, without its fuel.
doc-member-health = How whole the part is, from 1 down to 0.
doc-member-enabled = Whether the processor runs. Switched on again, it goes on where it was.
doc-member-budget = How many instructions the processor runs in a frame.
doc-member-failed = Whether an error has stopped the processor.
doc-member-restart = Begins the processor's script afresh at its next turn. Cells keep their values.
doc-member-size = How many addresses the cell has.
doc-member-free-count = How many addresses are empty.
doc-member-first-free = The first empty address, or -1 if there is none.
doc-member-throttle = How hard the engine pushes, from 0 to 1.
doc-member-max-thrust = The engine's force at full throttle.
doc-member-fuel-rate = The fuel that the engine burns in a second at full throttle.
doc-member-thrust = The force that the engine gave in the last frame.
doc-member-turn = How hard the gyro turns the ship, from -1 to 1. Above 0 is counter-clockwise.
doc-member-max-torque = The gyro's torque at full turn.
doc-member-amount = The fuel in the tank, in kilograms.
doc-member-capacity = The most fuel that the tank holds.
doc-member-x = The sensor's place along the x axis, in metres.
doc-member-y = The sensor's place along the y axis, which points up, in metres.
doc-member-vx = The speed along the x axis, in metres a second.
doc-member-vy = The speed along the y axis, in metres a second.
doc-member-angle = How far the ship is turned, counter-clockwise, in radians from -π to π.
doc-member-spin = How fast the ship turns, in radians a second.
doc-member-altitude = The height above the ground, in metres.
doc-member-landed = Whether the ship touches the ground.
doc-member-distance-to = The distance from the sensor to a part, in metres.
doc-member-bearing-to = The `angle` at which the ship's nose would point at a part.
doc-member-length = How many elements the array has.
doc-member-done = Whether the task has ended.

## Directives

doc-directive-connect = Says that the script needs a part of this name, with this component.
doc-directive-budget = Sets how many instructions run in each frame.
doc-directive-stack = Names the cell in which the text for the game keeps arrays and calls.
doc-directive-allow = Silences these lints for the next statement.
doc-directive-allow-file = Silences these lints in the whole file.
