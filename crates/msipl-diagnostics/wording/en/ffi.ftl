ffi-bad-argument = `{ $name }` is null, is not UTF-8, or is out of its range
ffi-bad-handle = the handle is null, has been freed, or is of another kind
ffi-busy = the machine is in another call, on another thread or further up this one
ffi-broken = this machine has had a panic, and can only be freed
ffi-script-has-errors = the script has errors
ffi-no-variable = the script has no top-level variable `{ $name }` that is a number, a bool or a part
ffi-member-twice = `{ $name }` has two members of one name
ffi-not-in-method = this thread is not carrying out a method of that machine
