## The debugger's protocol

debug-bad-header = the editor sent something that is no message of the Debug Adapter Protocol
debug-bad-json = The editor sent a message that is not JSON: { $reason }
debug-bad-argument = `{ $name }` has a value that it cannot have
debug-missing-argument = `{ $name }` is missing
debug-stale-number = `{ $name }` names nothing, or something from before the last step
debug-unknown-request = the debugger has no request `{ $name }`
debug-only-paths = the debugger takes files as paths, not as URIs
debug-cannot-attach = the debugger cannot attach to a game; use `launch`
debug-not-launched = nothing has been launched yet
debug-already-launched = a script has been launched already
debug-is-running = the script is running; pause it first
debug-has-ended = the run is over

## Launching and running

debug-has-errors = It cannot run until its errors are mended.
debug-flying-world = This script is part of a world, which is flown:
debug-world-messages = `messages` is for a lone script; in a world, use a `say` event or `/say`
debug-errors-filter = Run-time errors
debug-waits-for-chat = The script waits for chat. Type `/say TEXT` in the debug console, and continue.
debug-inbox-full = A message was dropped, because an inbox is full.
debug-message-lost = A message was dropped: { $reason }.
debug-part-destroyed = Frame { $frame }: { $part } is destroyed.
debug-thread-gone = that task or processor does not exist at this point
debug-no-error = that processor has had no error

## Breakpoints

debug-file-not-run = this file is no part of what is being run
debug-no-code = there is no code on this line or after it
debug-line-optimised-out = the optimiser has removed this line; launch with `"noOptimize": true` to stop on it
debug-bad-hit-count = `{ $text }` is no hit count; write it as `5`, `>= 5`, `< 5` or `% 5`
debug-condition-failed = The breakpoint's condition cannot be worked out:
debug-not-a-condition = a condition has to be a bool or a number
debug-cannot-watch = only a variable, an element, an address or a property can be watched
debug-value-changed = `{ $name }` has changed from { $old } to { $new }.

## Expressions

debug-cannot-evaluate = the debugger works out expressions and stores, and runs nothing else
debug-cannot-call = the debugger cannot call `{ $name }`, since that would run the script
debug-unfinished = the expression is not finished
debug-name-optimised-out = `{ $name }` is optimised out here; launch with `"noOptimize": true` to see it
debug-value-built-in = the optimiser has built this value into the code; launch with `"noOptimize": true` to set it
debug-cannot-set = this cannot be set
debug-store-refused = there is no such place, or it does not take this value
debug-store-after-error = the error has already switched the processor off; step back first, and then change the value
debug-not-a-value = give a number, a bool or a part
debug-wrong-type = this `{ $found }` cannot be stored as `{ $wanted }`
debug-no-such-value = there is no `{ $name }` here
debug-heard = { $count ->
    [0] No processor hears it.
    [one] { $count } processor hears it.
   *[other] { $count } processors hear it.
}
debug-console-help =
    Type an expression, a store such as `speed = 5`, or a command:
    /say TEXT        the pilot says it
    /as NAME TEXT    somebody else says it
    /frame           runs to the next frame

## Values

debug-script = (script)
debug-scope-locals = Locals
debug-scope-top-level = Top-level variables
debug-scope-parts = Parts
debug-scope-console = Console
debug-scope-processor = Processor
debug-scope-world = World
debug-optimised-out = <optimised out>
debug-empty = empty
debug-part = part { $number }
debug-task = task { $number }
debug-task-done = done
debug-input = input
debug-output = output
debug-inbox = inbox
debug-chat = chat
debug-messages = { $count ->
    [one] { $count } message
   *[other] { $count } messages
}
debug-frame = frame
debug-budget = budget
debug-budget-left = budget left
debug-state = state
debug-state-running = running
debug-state-ready = ready for its turn
debug-state-waits = waits for frame { $frame }
debug-state-awaits = awaits task { $number }
debug-state-finished = finished
debug-state-stopped = stopped
debug-state-failed = failed
debug-state-disabled = disabled

## The REPL

repl-greeting = msipl { $version }. Type a statement or an expression, or `:help`.
repl-help =
    An expression prints its value. Variables, functions, imports and cells are kept, and a name can be declared again.
    :say TEXT    puts a chat message in the inbox
    :vars        lists what has been declared
    :reset       forgets everything
    :quit        leaves, as Ctrl-D does
    Tab completes a name, and Ctrl-C stops a loop.
repl-unknown-command = there is no command `:{ $name }`; `:help` lists them
repl-import-forgotten = An earlier import is forgotten: { $reason }
repl-function-forgotten = The function `{ $name }` is forgotten, since it does not compile any more: { $reason }
repl-say-first = Put one in the inbox first, with `:say TEXT`.
repl-interrupted = Interrupted.
repl-no-terminal = the terminal cannot be read: { $reason }
