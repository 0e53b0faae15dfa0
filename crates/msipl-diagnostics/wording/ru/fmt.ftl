## Writing files

cannot-write = не удалось записать: { $reason }
file-is-read-only = файл доступен только для чтения, поэтому он не изменён
not-a-plain-file = это не обычный файл, перезаписать его нельзя
would-not-read-back = в кодировке этого файла новый текст исказится; сначала сохраните файл в UTF-8

## msipl fmt

formatted-too-large = после форматирования скрипт превысил бы предел в { $mebibytes } МиБ
left-unformatted = не отформатирован из-за { $errors ->
        [1] ошибки
       *[other] ошибок
    } выше
reformatted = отформатирован
explain-reformatted = `msipl fmt` переписал скрипт
    .details =
        Это просто примечание, ошибки нет. Изменились только пробелы, переносы строк и лишние
        точки с запятой. `msipl fmt --check` показывает изменения, не внося их.
