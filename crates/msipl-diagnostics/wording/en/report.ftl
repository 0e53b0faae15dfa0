## --report, --csv and --watch

recording-needs-world = `{ $flag }` records the flight of a world, and this is a lone script; put it in a ship, and run the world's .toml file
recording-to-stdout = `{ $flag }` needs a file's name, because stdout carries the ships' messages
recording-over-input = this is a world or a script, so it is not overwritten; give `{ $flag }` another name
recording-to-one-file = two options cannot both write this file
watch-needs-output = `--watch` adds a variable to a report or a table, so give `--report FILE` or `--csv FILE` too
watch-unknown = no processor of this flight has a top-level variable `{ $name }` to watch; write NAME, SHIP.NAME or SHIP.PART.NAME
watch-unknown-near = no processor of this flight has a top-level variable `{ $name }` to watch; did you mean `{ $nearest }`?
watch-not-one-value = `{ $name }` is an array or a task, so it cannot be watched; copy what you want to see into a top-level variable

## On a report's time line

report-lost = destroyed
report-lost-to-ground = destroyed by hitting the ground at { $speed } m/s
report-lost-to-ship = destroyed by hitting { $ship } at { $speed } m/s

## On a report's page

page-heading = MSIPL flight report
page-ship = Ship
page-needs-script = This report needs JavaScript. It uses no network.
page-replay = Replay
page-scene = The flight, replayed
page-zoom-out = Zoom out
page-zoom-in = Zoom in
page-overview = Overview
page-overview-hint = Show the whole flight
page-play = Play
page-pause = Pause
page-play-hint = Play or pause
page-space-key = Space
page-frame = Frame
page-pace = Speed
page-pace-hint = Speed ([ and ])
page-journal = Chat and events
page-empty-journal = Nothing was said, and nothing broke.
page-plots = Plots
page-key-play = play
page-key-frame = a frame, with
page-key-second = a second
page-key-pace = speed
page-key-zoom = zoom
page-key-overview = overview
page-plot-hint = Click a plot to go there, drag to zoom in, double-click to zoom out.
page-disclaimer = Flown in the msipl simulator, whose numbers are not the game's.
page-duration = Duration
page-highest = Highest
page-top-speed = Top speed
page-fuel-left = Fuel left
page-parts-left = Parts left
page-of = of
page-altitude = Altitude
page-position = Position
page-speed = Speed
page-fuel = Fuel
page-controls = Controls
page-budget = Budget used
page-metres = m
page-metres-a-second = m/s
page-kilograms = kg
page-instructions = instructions
page-language = en
page-thinned = To keep this page small, samples are thinned: of every { $stride } frames, the last value and the peaks are kept, and a value marked ≈ is estimated from them. --csv writes every frame.
page-omitted-series = { $count } series of single parts are left out; --csv has them.
page-omitted-events = { $count } messages and events are left out, from the busiest moments.
