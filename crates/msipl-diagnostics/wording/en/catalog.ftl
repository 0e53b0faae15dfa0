## The compiler

function-needs-import = `{ $name }` is in the catalogue. Add `{ $import }` at the top of the file.

## msipl catalog

catalog-how-to-show = `msipl catalog show NAME` prints the docs and the source of a function or a module.
catalog-import = Import:
catalog-example = Example:
catalog-source = Source:
catalog-lacks = the catalogue has no `{ $name }`; `msipl catalog` lists all that it has
catalog-built-in = `{ $usage }` is built in, so it needs no import and is not in the catalogue
catalog-lacks-near = the catalogue has no `{ $name }`; did you mean `{ $nearest }`?
