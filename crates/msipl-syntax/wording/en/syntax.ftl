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
    .label = this is not a variable's name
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

not-a-statement = a line cannot start with `{ $found }`
    .label = not a keyword
    .help = A line starts with `var`, `set`, `jump`, `label`, `stop`, `console`, `memory`, `time` or `prop`. A comment starts with `#`.
foreign-print = there is no `{ $name }`
    .label = this is how other languages print
keyword-missing = this call needs `{ $keyword }` before it
    .label = `{ $keyword }` is missing
    .help = Every line starts with a keyword.
no-control-statement = there is no `{ $word }` statement
    .label = not a keyword
    .help = Branch and loop with `label NAME` and `jump NAME CONDITION`, which goes to the label when the condition is true.
keyword-case = `{ $found }` is not a keyword
    .label = case matters here
    .help = Keywords are written in small letters: `{ $keyword }`.
label-with-colon = a label has no colon
    .label = this is how other languages write a label
    .help = Write `label` and then the name, as in `label start`.
store-without-set = storing a value starts with `set`
    .label = this is not a keyword
    .help = Write `set`, the name and the value, with no `=`.
goto = there is no `goto`
    .label = this is called `jump` here
    .help = `jump` takes a label and a condition. Write `true` to jump every time.
declaration-without-var = a declaration starts with `var`
    .label = `var` is missing
    .help = Write `var`, the type, the name and the first value, as in `var int count 0`.

## Classic lines

unknown-type = there is no type `{ $found }`
    .label = a type goes here
    .help = The types are `int`, `float`, `bool` and `part`.
no-text-variables = A variable cannot hold text. Print text directly, as in `console push("hello")`, or keep one character's code in an int.
missing-type = the variable's type is missing
    .label = a type goes first
    .help = Write `int`, `float`, `bool` or `part` after `var`, as in `var int count 0`.
type-after-name = the type goes before the name
    .label = these are the wrong way round
    .help = Write `var`, the type, the name and the first value.
one-variable-a-line = a `var` line declares one variable
    .label = its first value goes here
    .help = Give each variable a line of its own.
no-arrays = a variable holds one value, and has no index
    .label = there are no arrays
    .help = Keep a list in a memory cell: `memory mem.set(0, 1)` stores, and `memory mem.get(0) x` reads.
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
dot-after-keyword = a blank goes after `{ $keyword }`, not a dot
    .label = write a blank here
    .help = A classic call looks like `console push(1)` or `time wait(1)`.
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
    .help = Remove it, or start a new line for a new statement. A comment starts with `#`.

## Expressions

misspelt-operator = there is no such operator
    .label = not an operator
decimal-comma = a fraction is written with a dot
    .label = the comma splits this into two numbers
    .help = Write `{ $number }`.
malformed-number = this is not one number
    .label = it reads as two
    .help = A number has no blanks in it, and one dot at most.
missing-value = a value is missing after `{ $after }`
    .label = the value goes here
    .help = Write a number, a variable or a call, on the same line.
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
no-escapes = Text in a classic line has no escapes, so `\"` ends it. To print a quote, keep 34 in an int and push `'name'`.
no-indexing = To read an address of a cell, write `memory mem.get(0) x`.
unopened-bracket = this `{ $bracket }` closes nothing
    .label = no bracket is open here
    .help = Remove it, or add the opening bracket that is missing.
unclosed-bracket = a closing `{ $closer }` is missing
    .label = expected `{ $closer }` here
    .help = Close each bracket on the line where it opens.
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
head-without-brackets = `{ $keyword }` needs round brackets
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
