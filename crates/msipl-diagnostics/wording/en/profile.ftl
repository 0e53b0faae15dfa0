## msipl run --profile

profile-summary = { $instructions ->
        [one] 1 instruction
       *[other] { $instructions } instructions
    } in { $frames ->
        [one] 1 frame
       *[other] { $frames } frames
    }, at a budget of { $budget }
profile-instructions = Instructions
profile-share = Share
profile-function = Function
profile-line = Line
profile-top-level = (top level)
profile-other-lines = { $count ->
        [one] (1 other line)
       *[other] ({ $count } other lines)
    }
