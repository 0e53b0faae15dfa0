## Around diagnostics

severity-error = error
severity-warning = warning
severity-note = note
help = help
heading-help = Help
heading-note = Note
line-after-fix = Try:
fix-is = Fix: { $fix }.
short-frame = (frame { $frame })
checked =
    Checked { $worlds ->
        [0] {""}
        [one] 1 world and{" "}
       *[other] { $worlds } worlds and{" "}
    }{ $scripts ->
        [one] 1 script
       *[other] { $scripts } scripts
    }: { $errors ->
        [0] no errors
        [one] 1 error
       *[other] { $errors } errors
    }{ $warnings ->
        [0] {""}
        [one] , 1 warning
       *[other] , { $warnings } warnings
    }.

## Files and streams

cannot-read = cannot be read: { $reason }
cannot-print = cannot print: { $reason }
no-such-file = there is no such file
no-such-folder = there is no such folder
is-a-folder = it is a folder, and a script is needed
folder-in-the-way = it is a folder, and a file is needed
not-a-folder = a part of the path is not a folder
permission-denied = permission is denied
disk-full = the disk is full
disk-read-only = the disk is read-only
file-busy = another program is using it
bad-file-name = the name is too long, or is not allowed
no-scripts-in-folder = there are no .msipl files in this folder

## A folder in place of a file

folder-without-world = there is no world in this folder; name a script or a world, or start a ship with `msipl new NAME`
folder-only-scripts = there is no world in this folder; name a script, as in `{ $example }`
folder-several-worlds = this folder has several worlds ({ $worlds }); name one, as in `{ $example }`
folder-several-scripts = this world runs several scripts ({ $scripts }); name one, as in `msipl build { $script } --world { $world }`
folder-world-has-no-script = this world has no processor, so there is no script to build

## msipl run

chat-prompt = chat>
chat-windows-1251 = warning: the chat on stdin is not UTF-8, so it is read as Windows-1251
interrupt-awaits-frame = Waiting for the frame to end, since a save or a hash needs that. Press Ctrl-C again to go without.
interrupt-before-save = the run was stopped in the middle of a frame, so it has no save and no hash
trace-place = frame { $frame }, line { $line }:

## msipl explain

example-wrong = Wrong:
example-right = Right:
unknown-code = there is no diagnostic `{ $name }`; `msipl explain` lists them all
unknown-code-near = there is no diagnostic `{ $name }`; did you mean `{ $nearest }`?

## New ships

new-is-taken = something is there already; choose another name, or an empty folder
new-script-comment = Climbs to the target and hovers there, against the Moon's gravity. `engine` is connected in world.toml.
new-world-comment = A ship on the Moon. Each [[expect]] is something that `msipl test` checks.
new-next-steps =
    made main.msipl and world.toml. In that folder, try:
      msipl run --report flight.html
      msipl test
