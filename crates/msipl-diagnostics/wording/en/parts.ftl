## Connections

unknown-component = there is no component `{ $name }`
    .label = not known
    .help = The components are { $known }.
missing-component = the host's `{ $name }` has no `{ $component }`
    .label = the script needs this
    .help = Connect a part that has it, or give it to this one.
host-part-undeclared = the host gives `{ $name }` a component `{ $component }` that it has not declared
    .label = so this cannot be found
    .help = This is a mistake in the game, and not in the script. The game's developers can mend it.
host-may-mean = The host may mean `{ $component }`.
host-declares = The declared components are { $known }.
cell-too-small = the host's `{ $name }` has only { $size } addresses
    .label = the script needs this many
    .help = Connect a larger cell.
setting-shape = a setting is written `key=value`
    .label = not a setting
    .help = Write it like `#! connect eng engine max_thrust=30`.
unknown-setting = `{ $component }` has no setting `{ $name }`
    .label = not one of its properties
    .help = A setting gives a property its first value when the script runs alone.
setting-type = `{ $name }` takes a value of type { $found }
    .label = this is not one
    .help = Write a plain number, `true` or `false`.
connect-a-part = If it is a part, connect it: in a world with `connect = {"{"} { $name } = "…" {"}"}`, or here with `#! connect { $name } COMPONENT`.

## Members

property-path = this does not name a property
    .label = expected a part, a component and a property
    .help = Write it like `mem.memory.size`.
member-needs-part = only a part has components and properties
    .label = this is of type { $found }
    .help = Name a connected part, or a variable of type `part`.
unknown-member = there is no member `{ $name }` here
    .label = not known
    .help = `msipl explain unknown-member` lists the components and their members.
members-are = It has { $known }.
member-of-another-part = `{ $name }` has no `{ $component }`
    .label = this belongs to that component
    .help = Its components are { $has }. Check which part is connected under that name.
ambiguous-member = both `{ $first }` and `{ $second }` have `{ $name }`
    .label = the component is missing
    .help = Name the component before the member.
method-as-property = `{ $name }` is a method
    .label = it needs brackets
    .help = Call it as `part.{ $name }(…)`, or with an `invoke` line.
property-as-method = `{ $name }` is a property
    .label = it takes no brackets
    .help = Read it as `part.{ $name }`, or with a `prop get` line.
store-into-property = `{ $component }.{ $name }` is read-only
    .label = a script can only read it
    .help = Change the controls that lead to it, such as an engine's `throttle`.
size-comes-from-connect = A cell gets its size where it is connected, and keeps its own counts.
store-into-member = `{ $name }` cannot be changed
    .label = it is read-only
    .help = An array keeps its length, and `cancel` ends a task.
filter-needs-text = a filter takes names, as text
    .label = this is not text
    .help = Write it like `console filter_in("pilot", "scout")`, or `"*"` for anyone.

## Tasks

spawn-needs-call = only a function of the script can be spawned
    .label = this is not a call of one
    .help = Write it like `task t = spawn blink(3);`.
spawn-with-local-array = a local array cannot be passed to `spawn`
    .label = the task could outlive it
    .help = Declare the array at the top level.
task-needs-spawn = a call is not a task
    .label = this runs to its end at once
    .help = `spawn` before a call makes it a task. A plain call needs no `await`.
task-needed = a value of type { $wanted } is needed here
    .label = this is of type { $found }
    .help = Only `spawn` makes a task. One of a function that returns an int is a `task<int>`, and any fits a plain `task`.
task-result = a task cannot give `{ $name }`
    .label = `int`, `float`, `bool` or `part` goes here
    .help = A task that gives nothing is a plain `task`.
task-gives-nothing = a plain `task` gives no value
    .label = one is needed here
    .help = To keep a function's result, declare the task with its type, as in `task<int> t = spawn f();`.
task-as-value = a task is not a number
    .label = it can only be kept, awaited, cancelled or asked for `done`
    .help = To get its result, write `await` before it.

## Run-time errors

no-component = this part has no `{ $component }`
    .label = `{ $name }` belongs to that component
    .help = Check which part this is. A part variable can hold any part.
out-of-reach = this part is on another ship, and out of reach
    .label = both ships need an antenna
    .help = Give each ship a part with an `antenna`, or talk by chat, which needs none.
nan-control = a control cannot be set to NaN
    .label = this is not a number
    .help = NaN comes from such sums as `0/0` and `Sqrt(-1)`. Test for it with `x!=x`.
method-refused = `{ $name }` failed: { $reason }
    .label = called here
    .help = Check its arguments.
method-host-fault = `{ $name }` failed because of a fault in the host: { $reason }
    .label = called here
    .help = This is a mistake in the game, and not in the script. The game's developers can mend it.
name-the-component = To call the method `{ $name }` of `{ $component }`, name the component: `.{ $component }.{ $name }(…)`.
no-such-method = the host does not carry it out
wrong-result = the host gave a result of the wrong type
too-many-tasks = there are already { $limit } tasks
    .label = this would be one too many
    .help = A task lives until its function returns. `await` or `cancel` old ones before you spawn more.
deadlock = every task is waiting for another
    .label = this can never end
    .help = Check that no two tasks await each other, and that none awaits itself.

## What the machine refuses its host

component-exists = the machine already has `{ $name }`, and scripts that use it could not use this one
component-unusable = `{ $name }` is no name that a script can write, or is a control whose range is empty
first-ship-stays = a machine's first ship cannot be destroyed
no-such-address = this part has no such address
component-undeclared = the host has not declared `{ $name }` to this machine, or has declared it with other types
no-such-ship = this machine has no such ship
part-lacks-component = the part does not have that component
value-refused = the property cannot take that value
part-has-processor = the part already has a processor
