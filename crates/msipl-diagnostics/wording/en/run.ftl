## Added to every run-time error

in-frame = This happened in frame { $frame }, and switched the processor off.
value-of = `{ $name }` is { $value }
value-part = part { $id }
value-empty = empty
called-here =
    `{ $name }` was called here{ $count ->
        [one] {""}
       *[other] , { $count } times over
    }
call-chain = Calls, from the innermost: { $calls }.
input-holds = The input stream holds "{ $text }".

## Run-time errors

overflow = { $sum } does not fit in an int
    .label = this overflows
    .help = An int goes from -9223372036854775808 to 9223372036854775807. Use a float, or keep the number small with `%`.
frame-overflow = the number of frames no longer fits in an int
    .label = this overflows
    .help = Check the waits above: together they are more than 9223372036854775807 frames.
pop-overflow = a number of { $digits } digits does not fit in an int
    .label = this overflows
    .help = Pop it into a float.
division-by-zero = { $dividend } is divided by zero
    .label = the divisor is 0
    .help = Test the divisor first, and jump past this line when it is 0.
divisor-is-zero = an int is divided by zero
    .help = Check how the divisor gets its value.
nan-to-int = NaN cannot become an int
    .label = this is not a number
    .help = NaN comes from such sums as `0/0` and `Sqrt(-1)`. Test for it with `x!=x`.
float-too-large = { $value } does not fit in an int
    .label = an int is needed here
    .help = Keep it in a float, or limit it with `Clamp` first. Infinity usually comes from dividing by zero.
stored-number = the address holds the number { $value }, not a part
    .label = this stores into a part variable
    .help = Check first with `get_type`, which gives 5 for a part.
shift-count = a number cannot be shifted by { $value } bits
    .label = the count must be from 0 to 63
    .help = To shift the other way, use the other operator.
round-places = a number cannot be rounded to { $value } places
    .label = the places must be from 0 to 15
    .help = To round to tens, write `Round(x/10)*10`.
sign-of-nan = NaN has no sign
    .label = the argument is not a number
    .help = NaN comes from such sums as `0/0` and `Sqrt(-1)`. Test for it with `x!=x`.
bad-address = the cell has no address { $address }
    .label = its addresses go from 0 to { $last }
    .help = Check the address, or connect a cell larger than { $size } with `#! connect NAME memory size=N`.
bad-index = the array has no element { $index }
    .label = its indices go from 0 to { $last }
    .help = Its length is { $length }. A loop over it goes on while `i < xs.length`.
stack-overflow = calls are nested more than { $limit } deep
    .label = this is one call too many
    .help = Check that the recursion has a case that ends it. `return f(…);` takes no stack, and neither does a loop.
out-of-memory = arrays and calls hold more than { $limit } values
    .label = there is no room for this call
    .help = Each call in progress has its own arrays. Make them smaller, or declare one at the top level.
bad-character = no character has the code { $value }
    .label = this asks for that character
    .help = Codes go from 0 to 1114111, without 55296 to 57343. To print the number, take the quotes off.
no-part = this refers to no part
    .label = it is empty
    .help = Ask `Exists(…)` before you use it.
not-a-cell = this part is not a memory cell
    .label = it has no `memory` component
    .help = Use `mem`, or a cell from a `#! connect` line.
no-message = there is no message to read
    .label = the inbox is empty
    .help = Ask first with `console can_read() flag`. To try the script, give it a message with `--message TEXT`.
no-number-to-pop = the input stream has no number in it
    .label = nothing to pop
    .help = Fill the stream with `console read()`, and ask `console can_pop(name) flag` first.
no-character-to-pop = the input stream is empty
    .label = nothing to pop
    .help = Fill the stream with `console read()`, and ask `console can_pop('name') flag` first.
input-full = the input stream cannot hold more than { $limit } characters
    .label = this message does not fit
    .help = Empty it with `console clear_in()` before you read.
output-full = the output stream cannot hold more than { $limit } characters
    .label = this does not fit
    .help = `console write()` does not empty it. Add `console clear_out()` after each write.

## What the machine refuses its host

bad-frame-length = a frame's length must be finite and not negative
bad-cell-size = a cell needs at least 1 address, and all cells together may have { $limit }
no-such-part = this machine has no such part
no-such-processor = this machine has no such processor
inbox-full = the processor already has { $limit } unread messages
message-too-long = the message is longer than the processor's input stream, which holds { $limit } characters
bad-threads = a machine needs from 1 to { $limit } threads, and the system must be able to start them
no-jit = scripts cannot be compiled to machine code here: that needs an x86-64 processor, a build with the `jit` feature, and a system that allows executable memory
