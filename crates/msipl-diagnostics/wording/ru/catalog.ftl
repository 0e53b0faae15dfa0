## The compiler

function-needs-import = Функция `{ $name }` есть в каталоге. Добавьте в начало файла `{ $import }`.

## msipl catalog

catalog-how-to-show = Описание и исходный код функции или модуля покажет `msipl catalog show ИМЯ`.
catalog-import = Импорт:
catalog-example = Пример:
catalog-source = Исходный код:
catalog-lacks = в каталоге нет `{ $name }`; всё, что в нём есть, покажет `msipl catalog`
catalog-built-in = `{ $usage }` — встроенная функция: импорт ей не нужен, и в каталоге её нет
catalog-lacks-near = в каталоге нет `{ $name }`; может быть, `{ $nearest }`?
