## Names

undefined-variable = there is no variable `{ $name }`
    .label = not declared
    .help = Declare it above this line, as in `var int { $name } 0` or `int { $name } = 0;`. If it is meant as text, put it in double quotes.
undefined-label = there is no label `{ $name }`
    .label = the jump has nowhere to go
    .help = Put `label { $name }` before the line where the jump should land.
used-above-var = `{ $name }` is used above its declaration
    .label = not declared yet
    .help = A variable is visible only after its declaration. Move that above this line.
used-in-own-var = `{ $name }` is used in its own first value
    .label = it has no value yet
    .help = Start it from a number, and change it on a later line.
quote-text-doubly = `'{ $name }'` means the character whose code the variable `{ $name }` holds. For text, use double quotes.
connect-a-cell = Connect a cell of that name with `#! connect { $name } memory size=256`.
nearly-connected = `{ $name }` is not connected
    .label = not declared
    .help = Start that line with `#! connect`.
not-a-directive = this line is only a comment
define-is-a-comment = Declare it above this line, as in `const int { $name } = 1;`. A `#define` is only a comment here.
no-null = There is no null. `part p;` starts empty, and `Exists(p)` tells whether it still is.
declare-a-constant = Declare it above this line, as in `const int { $name } = 1;`.
define-is-const = A `#define` is only a comment here. Write `{ $declaration }` instead.
macro-is-a-comment = A `#define` is only a comment here. Write a function, as in `float { $name }(float x) {"{"} return x * x; {"}"}`, or a `const` for a plain value.
constant-needs-import = `{ $name }` is in the catalogue. Add `{ $import }` at the top of the file.
length-is-member = An array knows its length: `{ $name }.length`.
size-is-member = An array has `.length`, and a cell gives its number of addresses as `{ $name }.size`.
remainder-is-operator = The remainder is written `a % b`. For one that is never negative, `std.math` has `modulo`.
clock-is = `time.seconds_since_launch()` gives the time, in seconds.
sleep-is = `timer_sleep(seconds)` is in the catalogue, with `import std.timer;`. The built-in `wait(n)` counts frames, and not seconds.
random-is = Random numbers are in the catalogue, with `import std.random;`. Declare a generator, `int dice[random_size];`, and call `random_int(dice, 1, 6)` or `random_float(dice, 0, 1)`.
fix-add-and-write = add `{ $lines }` at the top, and write `{ $text }`
function-without-brackets = That is a function, and needs brackets: `{ $usage }`.
digits-then-letters = Digits with letters or `_` in them make a name. A number has none, and multiplying needs `*`.
duplicate-name = `{ $name }` is declared twice
    .label = declared again here
    .help = Variables and labels share their names. Choose another name, or change the variable with `set` or `=`.
name-of-given-part = `{ $name }` already names a connected part
    .label = this name is taken
    .help = Choose another name.
first-declared-here = first declared here
declared-here = `{ $name }` is declared here
declared-as = `{ $name }` is declared as { $found } here
store-into-constant = `{ $name }` is read-only
    .label = it cannot be changed
    .help = If it should change, take the braces off its name in the `var` line.
store-into-label = `{ $name }` is a label, and cannot be changed
    .label = a variable goes here
    .help = Store into a variable of another name.
store-into-connection = `{ $name }` is a connected part, and cannot be changed
    .label = a variable goes here
    .help = To switch between parts, keep one in a variable: `var part current { $name }`.

## Types

jump-to-variable = `{ $name }` is not a label
    .label = a label goes here
    .help = Write the label first and the condition after it: `jump LABEL CONDITION`.
jump-needs-bool = a jump's condition must be a bool
    .label = this is of type { $found }
    .help = Compare it with something, or write `true` to jump every time.
number-into-part = only a part can be stored in `{ $name }`
    .label = this gives a value of type { $found }
    .help = Nothing converts to a part. Store `this`, a connected name or another part variable.
choice-of-part-and-number = one side of this choice is a part, and the other is not
    .label = this does not match the other side
    .help = Make both sides parts, or turn the part into its id with `int(…)`.
other-side = this side is of type { $found }
exists-needs-part = `Exists` takes a part
    .label = this is of type { $found }
    .help = To ask whether an address holds anything, use `memory cell.get_type(address) name`.
cell-needs-part = a cell must be a part
    .label = this is of type { $found }
    .help = Name a connected cell such as `mem`, or a variable declared with `var part`.
character-needs-int = a character's code is kept in an int
    .label = this variable is of type { $found }
    .help = Declare it with `var int`, or take the quotes off to use it as a number.
type-code-needs-int = `get_type` stores into an int
    .label = this variable is of type { $found }
    .help = Declare it with `var int`.
text-as-value = text is not a value
    .label = it cannot be stored, compared or added
    .help = Text can only be a whole argument of `print` or `console push`. Join pieces with commas: `print("x is ", x);`.
text-joined = `+` does not join text
    .label = this only adds numbers
    .help = Give the pieces as separate arguments.
fix-commas = put commas between the pieces
letters-after-number = this number has letters in it
    .label = not a number
    .help = A number takes no suffix, and multiplying needs `*`.
character-as-value = a quoted name is not a value
    .label = this is only for `console push`, `pop` and `can_pop`
    .help = A character is kept as its code, so write the number: 65 for A, 48 for 0.
int-too-large = this number is too large for an int
    .label = an int goes up to 9223372036854775807
    .help = For a larger number, use a float.
float-literal-too-large = this number is too large for a float
    .label = a float goes up to about 1.8e308
    .help = Use a smaller number.

## Calls

unknown-function = there is no function `{ $name }`
    .label = neither built in nor declared
    .help = `msipl explain unknown-function` lists the built-in functions.
variable-called = `{ $name }` is a variable. To multiply by what is in the brackets, put `*` before them.
argument-count =
    `{ $name }` cannot take { $count ->
        [0] empty brackets
        [one] 1 argument
       *[other] { $count } arguments
    }
    .label = the wrong number of arguments
    .help = Write it as `{ $usage }`.
comma-in-number = A comma separates arguments. A fraction is written with a dot: `{ $number }`.
condition-needs-no-if = A condition stands alone, with no `if` before it. `if(condition, a, b)` chooses between two values.
lists-count = Each value that `in` compares with, and each choice of `if` and `ifs`, counts as an operator.
unknown-method = `{ $keyword }` has no `{ $name }`
    .label = not a known call
    .help = It has { $known }.
push-then-write = `console push(…)` gathers the text, and `console write()` sends it. `print(…);` does both.
call-shape = this call is not written that way
    .label = this does not fit
    .help = Write it as `{ $usage }`.
result-missing = `{ $name }` needs a variable for its answer
    .label = the variable's name goes here
    .help = Write it as `{ $usage }`.
result-unwanted = `{ $name }` gives no answer to store
    .label = nothing goes after the brackets
    .help = Write it as `{ $usage }`.
read-then-pop = `console read()` only fills the input stream. Take a number from it on the next line: `console pop() { $name }`.
fix-move-result = move `{ $name }` out of the brackets
can-pop-needs-name = `can_pop` takes a variable's name
    .label = not a name
    .help = Name the variable that you mean to pop into: `can_pop(n)` for a number, `can_pop('c')` for a character.

## Directives

unknown-directive = there is no directive `{ $name }`
    .label = this line is only a comment
    .help = The directives are `connect`, `budget`, `stack`, `allow` and `allow-file`. A plain comment starts with `#` alone.
directive-without-blank = a directive needs a blank after `#!`
    .label = without one, this line is only a comment
    .help = Add the blank.
repeated-directive = `#! { $name }` is given twice
    .label = given again here
    .help = Keep one of them.
first-given-here = first given here
connect-usage = `#! connect` needs a name and a component
    .label = not complete
    .help = Write it like `#! connect bank memory size=1024`.
missing-connection = the host does not connect `{ $name }`
    .label = the script needs this part
    .help = Connect a part of that name to the processor, or remove this line and its uses.
bad-setting = only `{ $key }=N` can go here
    .label = not a known setting
    .help = Write it like `{ $key }=64`, or leave it out.
not-a-whole-number = `{ $found }` is not a whole number
    .label = only digits go here
    .help = Write it like `100`.
empty-cell = a cell needs at least one address
    .label = the size must be 1 or more
    .help = Give a larger size, or leave it out for 256.
too-many-addresses = the cells have more than { $limit } addresses in all
    .label = the limit is passed here
    .help = Make a cell smaller.
budget-usage = `#! budget` needs one number
    .label = the instructions to run in each frame
    .help = Write it like `#! budget 200`.
budget-range = a budget goes from 1 to { $limit }
    .label = outside that range
    .help = The budget is how many instructions run in each frame. The game's is 100.
stack-usage = `#! stack` needs the name of a cell
    .label = not complete
    .help = Write it like `#! stack mem` or `#! stack mem first=64`.
stack-not-connected = no cell `{ $name }` is connected
    .label = the stack needs a cell
    .help = Add `#! connect { $name } memory size=256`.
unknown-lint = there is no lint `{ $name }`
    .label = not known
    .help = `msipl explain` lists the lints. A reason goes after another `#`.
allow-usage = `#! { $name }` needs the name of a lint
    .label = not complete
    .help = Write it like `#! { $name } unused-variable`.
