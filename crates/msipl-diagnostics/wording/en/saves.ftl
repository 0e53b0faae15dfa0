verbatim = { $text }

snapshot-unknown = this is not a save of msipl's
snapshot-newer = this save has format { $found }, and this msipl reads up to format { $known }; use a later one
snapshot-cut-short = this save is cut short
snapshot-altered = this save is damaged: it does not match its checksum
snapshot-other-contents = this save is of the other kind: a flight in a world and a game's machine are opened in different ways
snapshot-inconsistent = this save holds what no run could have saved
snapshot-past-limits = this save has more processors or addresses, a greater budget or greater limits than are allowed here
save-is-no-script = this is a save; go on from it with `msipl run --resume`
resume-needs-frames = say how many more frames to run, with `--frames`
resume-after-one-pass = The script had ended when it was saved: without `--frames`, a run makes one pass.
resume-needs-one-processor = this is a game's save, and not one of a lone script or a world
state-hash = State hash after frame { $frame }: { $hash }
