# A diagnostic's message is its title. `.label` goes under the words that are wrong, and `.help` says
# what to do.

## Shared by many diagnostics

did-you-mean = Did you mean `{ $name }`?
fix-remove = remove it
fix-insert = add `{ $text }`
fix-replace = write `{ $text }`
more-errors =
    { $count ->
        [one] 1 more error is not shown
       *[other] { $count } more errors are not shown
    }
more-warnings =
    { $count ->
        [one] 1 more warning is not shown
       *[other] { $count } more warnings are not shown
    }

## Files

utf-32 = this file is saved as UTF-32
    .help = Save it as UTF-8.
not-text = this file is not text, or is UTF-16 without a byte-order mark
    .help = If it is a script, open it in a text editor and save it as UTF-8.
damaged-text = this file is marked as { $encoding }, but has bytes that are not
    .label = the text cannot be read from here on
    .help = Open it in a text editor, mend this place, and save it as UTF-8.
windows-1251 = this file is not UTF-8, so it was read as Windows-1251
    .label = check that this reads as you wrote it
    .help = Save the file as UTF-8, and it will read the same everywhere.

## Limits

source-too-large = the script is larger than { $mebibytes } MiB
    .help = That is the limit for a script's text. Check that this is the file you meant.
nesting-too-deep = this is nested more than { $limit } deep
    .label = the limit is passed here
    .help = Work out an inner part first, and keep it in a variable.
too-many-operators = this expression has more than { $limit } operators
    .label = the limit is passed here
    .help = Work it out in several steps, and keep the parts in variables.
statement-too-long = this statement has more than { $limit } words and symbols
    .label = the limit is passed here
    .help = Split it into several statements.

## Characters

unclosed-comment = this comment never ends
    .label = it starts here, and takes in the rest of the file
    .help = End it with `*/`.
unclosed-text = this text has no closing quote
    .label = the line ends before the text does
    .help = End it with a straight `"` on the same line.
unclosed-quote = this `'` has no partner
    .label = the line ends before it is closed
    .help = A character variable is written `'name'`, and text is written `"like this"`.
single-quoted-text = text needs double quotes
    .label = these are single quotes
    .help = Single quotes go around the name of an int variable, and mean the character with that code.
curly-quotes = these are curly quotes
    .label = a word processor or a chat may have put them in
    .help = Type straight quotes instead.
invisible-character = there is an invisible character here, { $code }
    .label = it may have come with pasted text
    .help = Delete it, or type the line again.
stray-character = `{ $character }` ({ $code }) means nothing here
    .label = not a part of the language
    .help = Remove it. Text goes in double quotes, and a comment starts with `#`.
foreign-name = `{ $name }` has letters that are not Latin
    .label = not a valid name
    .help = A name is made of Latin letters, digits and `_`. Comments and "text" may be in any language.
cyrillic-twin = `{ $name }` has a Cyrillic `{ $letter }` in it
    .label = this only looks like the Latin `{ $twin }`
    .help = Switch the keyboard to English and type the word again.

## The first word of a line

not-a-statement = a statement cannot start with `{ $found }`
    .label = this is no declaration, assignment or call
    .help = Statements look like `int x = 1;`, `x = 2;` and `print(x);`, or like the classic `var int x 1` and `set x 2`. A comment starts with `#` or `//`.
misspelt-keyword = `{ $found }` is not a keyword
    .label = a keyword goes here
foreign-print = there is no `{ $name }`
    .label = this is how other languages print
keyword-missing = this call needs `{ $keyword }` before it
    .label = `{ $keyword }` is missing
    .help = A classic line starts with a keyword.
keyword-case = `{ $found }` is not a keyword
    .label = case matters here
    .help = Keywords are written in small letters: `{ $keyword }`.
label-with-colon = a label has no colon
    .label = this is how other languages write a label
    .help = Write `label` and then the name, as in `label start`.
goto = there is no `goto`
    .label = this is called `jump` here
    .help = `jump` takes a label and a condition. Write `true` to jump every time.
declaration-without-var = a declaration starts with `var` or a type
    .label = this is how other languages declare
    .help = Write `var int count 0`, or `int count = 0;`.

## Classic lines

unknown-type = there is no type `{ $found }`
    .label = a type goes here
    .help = The types are `int`, `float`, `bool` and `part`.
no-text-variables = A variable cannot hold text. Print text directly, as in `print("hello");`, or keep one character's code in an int.
missing-type = the variable's type is missing
    .label = a type goes first
    .help = Write `int`, `float`, `bool` or `part` before the name, as in `var int count 0` or `const int count = 0;`.
type-after-name = the type goes before the name
    .label = these are the wrong way round
    .help = Write `var`, the type, the name and the first value.
one-variable-a-line = a `var` line declares one variable
    .label = its first value goes here
    .help = Give each variable a line of its own.
index-in-classic-line = a classic line takes no index here
    .label = `var` and `set` are for one value
    .help = Declare an array as `int xs[16];`, and store into it with `xs[0] = 1;`.
var-without-value = `{ $name }` needs a first value
    .label = the value goes here
    .help = Every `var` line ends with a value.
set-without-value = `set` needs a value to store in `{ $name }`
    .label = the value goes here
    .help = Write it after the name, as in `set { $name } 1`.
equals-before-value = `{ $keyword }` takes no `=`
    .label = not needed
    .help = The value follows the name directly.
step-in-set = `set` needs the whole new value
    .label = there is no such operator in a classic line
    .help = Write `set { $name } { $value }`.
jump-without-condition = this jump has no condition
    .label = the condition goes here
    .help = To jump every time, write `jump { $label } true`.
jump-with-if = `jump` takes no `{ $word }`
    .label = not needed
    .help = The condition follows the label directly.
condition-before-label = the label goes before the condition
    .label = a label goes here
    .help = Write `jump LABEL CONDITION`.
stop-with-brackets = `stop` takes no brackets
    .label = not needed
    .help = It stands alone on its line.
call-missing = `{ $keyword }` needs a call after it
    .label = the call goes here
    .help = A call looks like `console push(1)`, `time wait(1)` or `memory mem.set(0, 1)`.
memory-without-cell = `memory` needs a cell, a dot and a call
    .label = a cell's name and a dot go here
    .help = Write it like `memory mem.set(0, 1)` or `memory mem.get(0) x`.
call-without-brackets = `{ $name }` needs brackets
    .label = `(` and `)` follow this
    .help = Every call has brackets, even when nothing goes in them.
bracketed-target = this name needs no square brackets
    .label = they are only for names inside an expression
    .help = Write the name alone.
value-as-name = `{ $found }` cannot be a name
    .label = a name goes here, and this is a value
    .help = A name is made of Latin letters, digits and `_`, and is not a number, `true` or `false`.
missing-name = a name is missing after `{ $after }`
    .label = the name goes here
    .help = A name is made of Latin letters, digits and `_`.
surplus-words = `{ $found }` is not expected here
    .label = the statement is complete without this
    .help = Remove it, or end the statement before it. A comment starts with `#`.

## Expressions

misspelt-operator = there is no such operator
    .label = not an operator
decimal-comma = a fraction is written with a dot
    .label = the comma splits this into two numbers
    .help = Write `{ $number }`.
later-msipl = this script is for a later version of the game's MSIPL
    .label = only that version has `comp` lines
    .help = msipl runs the version that the game's manual describes, commit 0016da0, and not 4224d04. Here a cell is connected with `#! connect m memory`, and read with `memory m.get(0) x`.
later-ms2ipl = this script is in MS2IPL, a later language by the game's author
    .label = this is how MS2IPL writes it
    .help = msipl runs MSIPL, which the game's manual describes. Here a loop is `for (int i = 1; i <= 5; i++) {"{"} print(i); {"}"}`.
foreign-operator = there is no operator `{ $found }`
    .label = this is how other languages write it
operator-is-comment = `{ $sign }` starts a comment
    .label = the rest of this line is not read
whole-division = `Div(a, b)` divides whole numbers, and cuts toward zero. `Floor(a / b)` rounds down.
semicolon-in-list = the values of a list have commas between them
    .label = this would end the statement
    .help = A fraction is written with a dot: `{"{"}1.5, 2.5{"}"}`.
fix-list = write dots in the numbers, and commas between them
malformed-number = this is not one number
    .label = it reads as two
    .help = A number has no blanks in it, and one dot at most.
missing-value = a value is missing after `{ $after }`
    .label = the value goes here
    .help = Write a number, a variable or a call. A classic line cannot go on in the next.
operator-as-value = `{ $word }` has no value before it
    .label = this is an operator
    .help = To read a variable of that name, write `[{ $word }]`.
trailing-comma = nothing follows this comma
    .label = a comma only goes between arguments
    .help = Remove it, or add the argument that is missing.
missing-operator = an operator is missing before `{ $found }`
    .label = this follows another value
    .help = Join the two with an operator such as `+` or `*`, or start a new line for a new statement.
math-prefix = `{ $name }` needs nothing before it
    .label = not needed
    .help = A function is called by its name alone.
separate-arguments = Put a comma between arguments, or an operator between values.
no-escapes = Text in a classic line has no escapes, so `\"` ends it. To print a quote, use `console.push("\"");`.
unopened-bracket = this `{ $bracket }` closes nothing
    .label = no bracket is open here
    .help = Remove it, or add the opening bracket that is missing.
unclosed-bracket = a closing `{ $closer }` is missing
    .label = expected `{ $closer }` here
    .help = Close each bracket before its statement ends. A classic line ends at the line break.
bracket-opens-here = the bracket opens here
choice-without-colon = this `?` has no `:`
    .label = expected `:` and the other value here
    .help = Write `condition ? value : otherwise`.
choice-starts-here = the choice starts here

## Structured statements

statements-too-deep = statements are nested more than { $limit } deep
    .label = the limit is passed here
    .help = Move an inner part into a function. A chain of `else if` does not nest.
missing-semicolon = a `;` is missing
    .label = the statement should end here
    .help = Every structured statement ends with `;`. Only classic lines, such as `set x 1`, end with their line.
missing-colon = a `:` is missing
    .label = it goes here
    .help = Write `case 1:` or `default:`.
missing-equals = a `=` is missing before the value
    .label = it goes here
    .help = Write `int count = 0;`, or as a classic line `var int count 0`.
missing-body = a statement is missing
    .label = it goes here
    .help = Write one statement, or several between `{"{"}` and `{"}"}`.
unclosed-block = this block never ends
    .label = no `{"}"}` closes it
    .help = Add the `{"}"}` that is missing, to this block or to one inside it.
else-without-if = this `else` has no `if`
    .label = nothing before it can take an `else`
    .help = An `if` governs one statement, so put several in braces. Check too for a stray `;` after its `)` or `{"}"}`.
do-without-while = this `do` has no `while`
    .label = `while (…);` goes here
    .help = Write `do {"{"} … {"}"} while (condition);`.
head-without-brackets = `{ $keyword }` needs round brackets around its whole head
    .label = `(` follows this
    .help =
        Write it like { $keyword ->
            [for] `for (int i = 0; i < 10; i++)`
           *[other] `{ $keyword } (x > 0)`
        }.
for-shape = a `for` has three parts, with `;` between them
    .label = expected `;` here
    .help = Write it like `for (int i = 0; i < 10; i++)`.
function-prototype = a function needs no prototype
    .label = its body would go here
    .help = Remove this line. A function is visible everywhere in its file.
function-without-body = this function has no body
    .label = `{"{"}` goes here
    .help = A function's statements go in braces, even if there is only one.
function-starts-with-type = A function starts with the type of its result, or with `void`: `void greet() {"{"} … {"}"}`.
cast = there are no casts
    .label = this is how C converts
    .help =
        Write `{ $name }(x)`.{ $name ->
            [int] {" "}It rounds to the nearest; `int(Truncate(x))` drops the fraction as C does.
           *[other] {""}
        }
step-in-expression = `{ $sign }` cannot be inside an expression
    .label = it is a statement of its own
    .help = Write `x{ $sign };` before or after this statement. Two signs in a sum need a blank between them.
assignment-in-expression = `=` cannot be inside an expression
    .label = this would store, not compare
    .help = To compare, write `==`. To store, use a statement of its own.
chained-assignment = a statement stores only once
    .label = this is a second `=`
    .help = Write two statements. To compare, write `==`.
keyword-as-name = `{ $word }` is a keyword
    .label = it cannot be a name here
    .help = Choose another name, or write `[{ $word }]`.
one-character = Single quotes hold one character, as in `'A'`.
not-one-character = single quotes hold one character
    .label = this is not one
    .help = `'A'` is the int 65. Longer text goes in double quotes, and can only be printed.
stray-semicolon = this `;` is the whole body
    .label = what follows does not depend on the condition
    .help = Remove it. If the body is meant to be empty, write `{"{}"}`.
condition-without-if = this condition has no keyword
    .label = a block follows it
    .help = Put `if` or `while` before it. A plain `else` takes no condition.
for-each = a `for` cannot go over an array by itself
    .label = this is how other languages loop
    .help = Write `for (int i = 0; i < xs.length; i++)`, and use `xs[i]`.
one-value-a-case = a case has one value
    .label = a `:` goes here
    .help = Write `case 1: case 2:` for two cases with the same statements.

## Declarations from other languages

function-without-type = `{ $name }` has no result type
    .label = a type or `void` goes before this
no-modifiers = there is no `{ $word }`
    .label = only `const` can stand before a type
    .help = The types are `int` (64 bits, with a sign), `float` (a double), `bool` and `part`.
static-is-var = A `var` line runs once and keeps its value between calls: `var int count 0`.
no-own-types = there is no `{ $word }`
    .label = a script cannot define types
    .help =
        { $word ->
            [enum] Write constants: `const int red = 0, green = 1;`.
            [typedef] The types are `int`, `float`, `bool` and `part`.
           *[other] Keep each field in a variable or an array of its own.
        }
brackets-before-name = an array's brackets go after its name
    .label = these stand before it
    .help = Write `int xs[16];` or `int xs[] = {"{"}1, 2{"}"};`.
one-dimension = an array has one dimension
    .label = this starts a second
    .help = Declare `int grid[rows * columns];`, and use `grid[row * columns + column]`.
no-new = there is no `new`
    .label = nothing needs creating
    .help = `int xs[16];` makes an array of zeros.
list-in-square-brackets = an array's values go in braces
    .label = `{"{"}` goes here
    .help = Write `int xs[] = {"{"}1, 2{"}"};`.
no-pointers = there are no pointers or references
    .label = this is how C reaches a variable
    .help = Return the new value, or pass an array: a function can change its elements.
dot-not-arrow = A member follows a dot, as in `xs.length`.
void-parameter = a function with no parameters has empty brackets
    .label = not needed
    .help = Write `void f()`.
semicolon-between-parameters = a comma goes between parameters
    .label = this would end a statement
    .help = Write `int add(int a, int b)`.
default-argument = a parameter cannot have a default value
    .label = every call gives every argument
    .help = Remove the `=` and its value, and pass that value in the calls.
parameter-without-type = the parameter `{ $name }` has no type
    .label = a type goes before this
    .help = Give each parameter its own, as in `int add(int a, int b)`.
