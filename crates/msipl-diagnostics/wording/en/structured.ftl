## Scopes and declarations

out-of-scope = `{ $name }` has ended with its block
    .label = it no longer exists here
    .help = Declare it above the block to use it after. What a `for` or a `case` declares ends with it too.
ambiguous-name = two imports give `{ $name }`
    .label = it could be either
    .help = Remove one of the imports, or declare `{ $name }` in this file, which then wins.
store-into-const = `{ $name }` is a constant
    .label = it cannot be changed
    .help = If it should change, take `const` off its declaration.
const-without-value = the constant `{ $name }` needs a value
    .label = it could never get one later
    .help = Write `= …` after the name.
not-a-constant = `{ $name }` is not a constant here
part-needed = a part is needed here
    .label = this is of type { $found }
    .help = Nothing converts to a part. Use `this`, a connected name or a part variable.
unknown-escape = there is no such escape
    .label = `\` gives the next character a special meaning
    .help = The escapes are `\"`, `\'`, `\\`, `\n` and `\t`.

## Statements

does-nothing = this statement does nothing
    .label = its value is thrown away
    .help = Store the value with `=`, or show it with `print(…)`.
not-assignable = nothing can be stored here
    .label = this is a value, not a place
    .help = The left side is a variable, an array's element or a cell's address.
break-outside-loop = `break` is not inside a loop or a `switch`
    .label = there is nothing to leave
    .help = `return;` leaves a function, `stop;` ends the script, and a loop made of labels is left with `jump`.
continue-outside-loop = `continue` is not inside a loop
    .label = there is no next round
    .help = A loop made of labels goes round with `jump`.
switch-without-block = a `switch` needs braces around its cases
    .label = `{"{"}` goes here
    .help = Write `switch (x) {"{"} case 1: … {"}"}`.
case-outside-switch = this is not directly inside a `switch`
    .label = it belongs to none
    .help = A `case` or a `default` stands in the braces of its `switch`, and in no further block.
case-needs-int = a case must be an int
    .label = this is of type { $found }
    .help = For other values, use `if` and `else if`.
case-not-constant = a case must be a constant
    .label = its value is not known before the script runs
    .help = Use a number or a `const`, or else `if` and `else if`.
duplicate-case = this `switch` has the same case twice
    .label = it could never be chosen
    .help = Remove one of them, or change its value.
label-of-another-function = the label `{ $name }` cannot be seen from here
    .label = a label belongs to its own function, or to the script outside all functions
    .help = Leave a function with `return`, and let its result say where to go.
jump-into-block = a jump cannot enter a block
    .label = this label is inside one, and the jump is not
    .help = Move the label out of the block, or use a variable and an `if`.
jump-past-declaration = this jump passes over a declaration
    .label = the variable would have no value there
    .help = Move the declaration above the jump, or put it and its uses in a block of their own.
would-be-skipped = this would be skipped

## Arrays and cells

whole-array = `{ $name }` is an array, and one value is needed
    .label = an index is missing
    .help = Write `{ $name }[i]` for one element. To copy or print all of them, loop up to `{ $name }.length`.
not-indexable = only an array or a cell can be indexed
    .label = this is of type { $found }
    .help = An array is declared like `int xs[16];`, and has one dimension.
list-for-one-value = a list needs an array to go in
    .label = this declares a single value
    .help = Put `[]` after the name.
array-needs-list = an array's values are a list in braces
    .label = this is one value
    .help = Write `int xs[] = {"{"}1, 2{"}"};`. With no list, every element starts as zero.
array-without-length = this array needs a length
    .label = nothing says how long it is
    .help = Write `int xs[16];` or `int xs[] = {"{"}1, 2{"}"};`.
length-not-constant = an array's length must be a constant
    .label = its value is not known before the script runs
    .help = Use a number or a `const`: make the array as long as it may need to be.
empty-array = an array cannot have { $length } elements
    .label = it needs at least one
    .help = Give it a length of 1 or more.
too-many-values = the arrays have more than { $limit } values in all
    .label = the limit is passed here
    .help = Make an array shorter.
too-many-components = a machine takes at most { $limit } components, with at most as many members in each
too-many-operations = line { $line } does more in one instruction than the limit of { $limit } operations; work out parts of it in variables
list-too-long = `{ $name }` has room for only { $length } of these
    .label = this one does not fit
    .help = Leave the brackets empty, and the list gives the length.
cell-read-needs-type = this read of a cell needs a type
    .label = an address can hold an int, a float, a bool or a part
    .help = Say which with `int(…)`, `float(…)` or `bool(…)`, or store it in a variable first.
cell-step-needs-type = this reads the cell without saying as what type
    .label = an address can hold an int, a float, a bool or a part
    .help = Write it out, as in `{ $place } = int({ $place }) + 1;`.
no-methods = there is no `{ $name }` to call here
    .label = not a method of this
    .help = Only parts have methods. An array has a fixed `length`, and a task has `done`. `cancel t;` ends a task.

## Functions

duplicate-function = the function `{ $name }` is defined twice
    .label = defined again here
    .help = Give one of them another name, even if their parameters differ.
function-in-block = a function cannot stand inside a block
    .label = functions go at the top level
    .help = Move it out, or check for a `{"}"}` that is missing above.
parameter-with-length = an array parameter has no length
    .label = it takes an array of any length
    .help = Leave the brackets empty, and ask `xs.length` inside the function.
missing-return = `{ $name }` can end without giving a value
    .label = it promises a value of type { $found }
    .help = Add a `return` for every path, or make the function `void`.
can-end-here = a path gets here with no `return`
return-outside-function = `return` is not inside a function
    .label = there is nothing to return from
    .help = `stop;` ends the script.
return-needs-value = `{ $name }` must return a value
    .label = a value of type { $found } is missing
    .help = Write it after `return`, or make the function `void`.
return-takes-no-value = `{ $name }` returns no value
    .label = it is declared `void`
    .help = Give the function a type in place of `void`, or write `return;`.
call-gives-nothing = this call gives no value
    .label = one is needed here
    .help = Make the call a statement of its own.
array-needed = an array of type { $wanted } is needed here
    .label = this is of type { $found }
    .help = Pass an array by its name alone. Its elements are not converted.
const-array-passed = this array is a constant, and the function could change it
    .label = it is passed by reference
    .help = Make the parameter `const` too.
char-only-in-print = `char(code)` can only be a whole argument of `print` or `console.push`. A character is kept as its code, in an int.
print-takes-pieces = Write `print("x is ", x);`. It joins its arguments into one message.

## Imports

import-in-block = an import cannot stand inside a block
    .label = imports go at the top level
    .help = Move it to the top of the file.
import-extension = only a `.msipl` file can be imported
    .label = this name ends otherwise
    .help = Write `import "lib/pid.msipl";` for a file, or `import std.pid;` for the catalogue.
import-absolute = an import's path must be relative
    .label = this would work on one computer only
    .help = Give the path from the folder of the file that imports it.
import-unreadable = `{ $name }` cannot be read: { $reason }
    .label = imported here
    .help = The path is taken from the folder of the file that imports it.
import-not-a-file = it is not a file
no-importer = files cannot be imported here
    .label = the host gives the script none
    .help = Import from the catalogue, as in `import std.math;`, or copy the functions into the script.
unknown-module = the catalogue has no `{ $name }`
    .label = not a module
    .help = `msipl catalog` lists the modules. A file of your own goes in quotes: `import "pid.msipl";`.
source-past-hosts-limit = with its imports the script is larger than this game's limit of { $bytes } bytes
    .help = Make it shorter. Comments count too.
name-past-hosts-limit = this name is longer than the { $limit } characters that the host allows
imports-too-large = with its imports the script is larger than { $mebibytes } MiB
    .label = the limit is passed here
    .help = That is the limit for all of a script's files together.
statement-in-import = an imported file can only declare
    .label = this statement stands outside any function
    .help = Move it into a function, and call that from the script.
stack-past-cell = the stack would start past the end of `{ $name }`
    .label = the cell has only { $size } addresses
    .help = Make `first` smaller, or the cell larger.
