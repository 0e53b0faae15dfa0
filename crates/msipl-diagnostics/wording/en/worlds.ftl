## The text of a world file

world-too-large = this world file is larger than { $mebibytes } MiB
world-syntax = this is not valid TOML
    .label = { $reason }
    .help = A line is a header such as `[ships.lander]`, or `key = value` with any text in quotes.
world-curly-quotes = Use straight quotes, `"`. A word processor may have curled them.
world-unit = A number has no unit and no blanks in it. Text goes in quotes.
world-odd-blank = This line has a character that cannot be seen, such as a zero-width space. Type it again.
world-code-fence = Remove this line. It only marks code in a chat or on a web page.
world-comment = A comment starts with `#`.
world-repeated-key = `{ $key }` is given twice
    .label = this is the second time
    .help = Remove one of them. Two ships, or two parts of one ship, need different names.
world-decimal-comma = A fraction is written with a dot, as in `0.5`.
world-double-brackets = Write `[[{ $key }]]`, with double brackets, above each one.
world-backslash = a `\` in double quotes starts an escape
    .label = this is not the path that it seems to be
    .help = Write `/` between folders, which works on Windows too.
world-without-format = this world does not say its `format`
    .label = it belongs here, before any header
    .help = The number lets a later msipl read the file as you meant it.
world-other-format = this world has format { $found }, and this msipl reads format { $known }
    .label = not a format that it knows
    .help = Update msipl if the world comes from a later one, or write the world in format { $known }.

## What TOML does not take

toml-no-value = a value is missing
toml-unquoted = text needs quotes
toml-no-equals = a key needs `=` and a value after it
toml-unclosed = a closing `{ $closer }` is missing
toml-no-comma = a comma is missing
toml-surplus = this is one too many
toml-bad-key = a key is made of Latin letters, digits, `_` and `-`, or else is in quotes
toml-bad-escape = there is no such escape
toml-bad-text = this text lacks a quote, or has a character that it cannot hold
toml-bad-bool = a bool is `true` or `false`, in small letters
toml-bad-number = this is not how a number is written
toml-line-goes-on = the line should end before this
toml-not-a-table = this already has a value, so no keys can go into it
toml-too-deep = this is nested too deep
toml-unexpected = this cannot stand here

## Keys

# `$place` is `world`, `ship`, `part`, `event`, `expect` or the name of a component.
world-place =
    { $place ->
        [world] a world
        [engine] an engine
        [antenna] an antenna
        [event] an event
        [expect] an expectation
       *[other] a { $place }
    }
world-unknown-key = { world-place } has no key `{ $key }`
    .label = not known
    .help =
        { $count ->
            [0] It has no keys at all. Write `{ $place } = {"{}"}`.
            [one] Its only key is { $keys }.
           *[other] Its keys are { $keys }.
        }
world-misplaced-key =
    `{ $key }` belongs { $place ->
        [world] at the top of the file, before the first header
        [ship] under a ship's header, `[ships.NAME]`
        [part] under a part's header, `[ships.SHIP.parts.NAME]`
        [event] under `[[events]]`
        [expect] under `[[expect]]`
       *[other] inside a part's `{ $place } = {"{ … }"}`
    }.
world-missing-key = { $key ->
        [to] `set` needs `to`
       *[other] { world-place } needs `{ $key }`
    }
    .label = this one has none
    .help =
        Add it like `{ $key } = { $key ->
            [script] "pilot.msipl"
            [to] 1
           *[other] 30
        }`.
world-none-of = { world-place } needs one of { $keys }
    .label = this one has none
    .help = Add one, or remove the table.
world-several-of = { world-place } takes only one of { $keys }
    .label = this is a second
    .help =
        Give each its own `[[{ $place ->
            [event] events
           *[other] expect
        }]]`.
world-first-of = this is the first
world-stray-key = `{ $key }` goes only with `{ $owner }`
    .label = this event has no `{ $owner }`
    .help = Remove it.

## Values

world-wrong-type =
    `{ $key }` must be { $wanted ->
        [number] a number
        [whole] a whole number
        [pair] a pair of numbers
        [text] text
        [bool] `true` or `false`
        [tables] a list of tables
       *[table] a table
    }
    .label =
        this is { $found ->
            [string] text
            [integer] a number
            [float] a number
            [boolean] a bool
            [datetime] a date or a time
            [array] a list
           *[table] a table
        }
    .help =
        { $wanted ->
            [number] Write it without quotes or a unit, like `2.5`.
            [whole] Write it without quotes or a unit, like `10`.
            [pair] Write x and then y, like `{ $key } = [0, -2]`.
            [text] Put it in quotes.
            [bool] The property is a bool.
            [tables] Start each with `[[{ $key }]]`, in double brackets.
           *[table] Put its keys in braces, `{"{ key = value }"}`, or under a header in single brackets. With no keys, write `{"{}"}`.
        }
world-not-a-pair = `{ $key }` must be a pair of numbers
    .label =
        this list has { $count ->
            [0] none
           *[other] { $count }
        }
    .help = Write x and then y, like `{ $key } = [0, -2]`. A fraction takes a point, not a comma.
world-not-finite = `{ $key }` must be a finite number
    .label = this is infinite, or not a number
    .help = The physics cannot work with it. Write an ordinary number.
world-not-whole = `{ $key }` must be a whole number
    .label = this has a fraction
    .help = Round it.
world-negative = `{ $key }` cannot be negative
    .label = this is below zero
world-not-positive = `{ $key }` must be more than zero
    .label = this is zero
world-out-of-range = `{ $key }` is out of range
    .label = the simulator does not take this
world-range = `{ $key }` goes from { $low } to { $high }.
world-facing = an engine cannot face `{ $name }`
    .label = not a direction
    .help = It pushes "up", toward the nose, or "down", "left" or "right".

## Ships and parts

world-bad-name = this cannot be a name
    .label = it is blank, or `*`, or has a control character
    .help = Write a name like `lander`. In chat, `*` means anyone.
world-dot-in-name = the name of a ship or a part cannot have a `.`
    .label = this has one
    .help = A dot stands between the names in `ship.part`. Use `_` here.
world-long-name = a name has at most { $limit } characters
    .label = this has more
    .help = Shorten it.
world-without-ships = this world has no ships
    .label = nothing here can fly
    .help = Add a ship and its first part with a header like `[ships.lander.parts.cpu]`.
world-without-parts = this ship has no parts
    .label = a ship needs at least one
    .help = Add one under `[ships.SHIP.parts.NAME]`, and check that the ship's name is spelt the same there.
world-square-taken = two parts are in square { $square }
    .label = this square is taken
    .help = Move one of them, or give one part the components of both.
world-square-holder = `{ $name }` is already here
world-no-ship = there is no ship `{ $name }`
    .label = not in this world
    .help = The ships are { $known }.
world-no-part = `{ $ship }` has no part `{ $name }`
    .label = not on that ship
    .help = Its parts are { $known }.
world-part-path = this does not name a part
    .label = expected a ship and a part
    .help = Write it like `"lander.main"`.
world-too-many =
    { $what ->
        [ships] a world has at most { $limit } ships
        [parts] a ship has at most { $limit } parts
        [all-parts] a world has at most { $limit } parts
        [addresses] a world's memory has at most { $limit } addresses in all
        [connections] a processor has at most { $limit } connections
        [event] a world has at most { $limit } events
        [expect] a world has at most { $limit } expectations
        [characters] a message has at most { $limit } characters
       *[room] a world's processors hold at most { $limit } instructions, variables and array elements in all
    }
    .label = this goes past the limit
    .help = Make it smaller, or split it into several.

## Processors

world-script-unreadable = `{ $name }` cannot be read: { $reason }
    .label = the processor needs this script
    .help = The path is relative to the folder of the world file.
world-script-extension = a script's name ends in `.msipl`
    .label = this does not
    .help = Write the whole name of the file, like `"land.msipl"`.
world-absolute-path = a script's path must be relative
    .label = this would work on one computer only
    .help = Write the path from the folder of the world file, like `"../scripts/land.msipl"`.
world-scripts-too-large = a world's scripts are at most { $mebibytes } MiB in all
    .label = this one goes past the limit
    .help = A script and its imports count once for each different set of connections.
world-add-component = To add it, write `{ $line }` under `{ $header }` in { $world }.
world-components-and-advice = Its components are { $has }. { $advice }
world-add-component-somewhere = To add it, write `{ $line }` under the part's header in the world file.
alone-add-component = A script that runs alone adds one with a line like `#! connect { $name } { $component }`. Nothing moves there; a real flight needs a world, as `msipl new` makes.
world-connect-this = `this` cannot be connected
    .label = it is always the processor's own part
    .help = Choose another name, or remove it.
world-connection-name = a script cannot use the name `{ $name }`
    .label = not a name in MSIPL
    .help = Use Latin letters, digits and `_`, and start with a letter.

## Events

world-late-event = this event comes after the world's last frame
    .label = `frames` is { $last }
    .help = Raise `frames`, or move the event earlier.
world-settable = An event can set an engine's `throttle`, a gyro's `turn` and a processor's `enabled`.
world-property-path = this does not name a property
    .label = expected a ship, a part, a component and a property
    .help = Write it like `"lander.main.engine.throttle"`.
world-no-component = `{ $part }` has no `{ $name }`
    .label = not one of its components
    .help = It has { $known }.
world-no-property = `{ $owner }` has no property `{ $name }`
    .label = not known
    .help = { world-settable }
world-read-only = `{ $name }` cannot be set
    .label = it is read-only
    .help = { world-settable }

## Commands

world-needs-frames = this world does not say how long to fly; put a line like `frames = 600` at its top, or give `--frames 600`
world-takes-no-message = `--message` is for a lone script; in a world, add `[[events]]` with a `frame` and `say = "…"`
world-is-no-script = this is a world, and a script is needed; to compile one of its scripts, name the script and give the world with `--world`
world-is-not-formatted = this is a world, and only scripts are formatted
world-does-not-name = no processor in { $world } runs this script
world-needs-a-file = `--world` finds a script by its path, so the script cannot come from stdin
world-connects-differently = processors in { $world } connect this script in different ways; choose one, as in `--processor { $example }`
world-has-no-processor = { $world } has no processor `{ $name }` that runs this script; one that does is `{ $example }`
world-inbox-full = warning: in frame { $frame } the inbox of `{ $processor }` is full, so messages to it are lost
world-message-lost = warning: in frame { $frame } a message to `{ $processor }` is lost: { $reason }
world-failed-processor = The processor is `{ $processor }`.
world-compiled-for = The script has the connections of `{ $processor }` in { $world }.
world-connects-it = { $world } connects it. Run or check that world, or give `check`, `lint` and `build` the option `--world { $world }`.
world-flown-instead = note: the script uses `{ $name }`, and { $world } connects it, so that world is flown
world-misnamed = a world's name must end in `.toml`; take off the `.txt`
world-needed-for-method = a script that runs alone is nowhere; fly it in a world
world-progress = frame

## Flights

flight-loss =
    in frame { $frame }, `{ $ship }` { $cause } and lost { $parts }{ $more ->
        [0] {""}
        [one] {" "}and 1 more part
       *[other] {" "}and { $more } more parts
    }
flight-by-event = met a `destroy` event
flight-by-ground = hit the ground at { $speed } m/s
flight-by-ship = hit `{ $ship }` at { $speed } m/s
flight-fatal-loss = { $loss }; the ship is destroyed
flight-losses-left-out = from frame { $frame } on, not every loss is shown; `--csv` lists them all
flight-summary =
    the flight { $how ->
        [interrupted] was interrupted
       *[ended] ended
    } after frame { $frame } ({ $seconds } s): { $lost ->
        [0] all parts intact
       *[other] { $lost } of { $parts } { $parts ->
            [one] part
           *[other] parts
        } lost
    }{ $ships ->
        [0] {""}
        [one] , 1 ship destroyed
       *[other] , { $ships } ships destroyed
    }{ $failed ->
        [0] {""}
        [one] , 1 processor failed
       *[other] , { $failed } processors failed
    }

## msipl explain

explain-bad-world = a world file has a mistake
    .details =
        A world is a TOML file that starts with `format = 1`. It has ships, and each ship
        has parts in different squares. Numbers are finite, a mass is more than zero, and
        every ship, part and script that is named must exist.
explain-late-event = an event comes after a world's last frame
    .details =
        A flight lasts for the world's `frames`, so the event happens only in one that
        `--frames` has made longer.
explain-part-lost = a ship has lost parts in a flight
    .details =
        This is a note, and it leaves the exit code as it is. A hit at up to 4 m/s does no
        harm, and one at 12 m/s destroys the part that is hit. To make a loss fail
        `msipl test`, expect `always = "Exists(SHIP.PART)"`.
explain-flight-summary = how a flight has ended
    .details =
        This note ends every flight. It gives the last frame, and counts the parts and
        ships that were lost and the processors that failed since the launch.
explain-unknown-key = a table in a world file has a key that means nothing there
    .details =
        A misspelt key is an error, because a default would otherwise take its place
        unseen. A key belongs to the nearest header above it, so `frames` and `gravity`
        must come before the first header.
