## Writing files

cannot-write = cannot be written: { $reason }
file-is-read-only = it is read-only, so it is left as it is
not-a-plain-file = it is not a plain file, so it cannot be rewritten
would-not-read-back = the new text would not read back the same in this file's encoding; save it as UTF-8 first

## msipl fmt

formatted-too-large = formatting would make this script larger than the limit of { $mebibytes } MiB
left-unformatted = not formatted, because of the { $errors ->
        [one] error
       *[other] errors
    } above
reformatted = formatted
explain-reformatted = `msipl fmt` has rewritten a script
    .details =
        This is a note, and nothing is wrong. Only blanks, line breaks and needless
        semicolons have changed. `msipl fmt --check` shows the changes without making them.
