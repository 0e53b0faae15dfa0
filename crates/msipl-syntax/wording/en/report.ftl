## --report, --csv and --watch

recording-needs-world = `{ $flag }` records the flight of a world, and this is a lone script; put it in a ship, and run the world's .toml file
recording-to-stdout = `{ $flag }` needs a file's name, because stdout carries the ships' messages
recording-over-input = this is a world or a script, so it is not overwritten; give `{ $flag }` another name
recording-to-one-file = `--report` and `--csv` cannot both write this file
watch-needs-output = `--watch` adds a variable to a report or a table, so give `--report FILE` or `--csv FILE` too
watch-unknown = there is no top-level variable `{ $name }` to watch in this world's scripts; write NAME, SHIP.NAME or SHIP.PART.NAME
watch-unknown-near = there is no top-level variable `{ $name }` to watch in this world's scripts; did you mean `{ $nearest }`?
watch-not-one-value = `{ $name }` is an array or a task, so it cannot be watched; copy what you want to see into a top-level variable

## On a report's time line

report-lost = destroyed
report-lost-to-ground = destroyed by hitting the ground at { $speed } m/s
report-lost-to-ship = destroyed by hitting { $ship } at { $speed } m/s
