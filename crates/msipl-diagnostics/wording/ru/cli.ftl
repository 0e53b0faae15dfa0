## Around diagnostics

severity-error = ошибка
severity-warning = предупреждение
severity-note = примечание
help = подсказка
heading-help = Подсказка
heading-note = Примечание
line-after-fix = Попробуйте так:
fix-is = Исправление: { $fix }.
short-frame = (кадр { $frame })
checked =
    Проверено: { $worlds ->
        [0] {""}
        [one] { $worlds } мир и{" "}
        [few] { $worlds } мира и{" "}
       *[many] { $worlds } миров и{" "}
    }{ $scripts } { $scripts ->
        [one] скрипт
        [few] скрипта
       *[many] скриптов
    }. { $errors ->
        [0] Ошибок нет
        [one] { $errors } ошибка
        [few] { $errors } ошибки
       *[many] { $errors } ошибок
    }{ $warnings ->
        [0] {""}
        [one] , { $warnings } предупреждение
        [few] , { $warnings } предупреждения
       *[many] , { $warnings } предупреждений
    }.

## Files and streams

cannot-read = не удалось прочитать: { $reason }
cannot-print = не удалось вывести текст: { $reason }
no-such-file = такого файла нет
no-such-folder = такой папки нет
is-a-folder = это папка, а нужен скрипт
folder-in-the-way = это папка, а нужен файл
not-a-folder = в пути вместо папки указан файл
permission-denied = нет прав доступа
disk-full = на диске нет места
disk-read-only = диск доступен только для чтения
file-busy = файл занят другой программой
bad-file-name = имя слишком длинное или недопустимое
no-scripts-in-folder = в этой папке нет файлов .msipl

## A folder in place of a file

folder-without-world = в этой папке нет мира; укажите скрипт или мир либо создайте корабль командой `msipl new ИМЯ`
folder-only-scripts = в этой папке нет мира; укажите скрипт, например `{ $example }`
folder-several-worlds = в этой папке несколько миров ({ $worlds }); укажите один, например `{ $example }`
folder-several-scripts = в этом мире несколько скриптов ({ $scripts }); укажите один, например `msipl build { $script } --world { $world }`
folder-world-has-no-script = в этом мире нет процессоров, поэтому собирать нечего

## msipl run

chat-prompt = чат>
chat-windows-1251 = предупреждение: чат в stdin не в UTF-8, поэтому он читается как Windows-1251
interrupt-awaits-frame = Ждём конца кадра: без этого не будет ни сохранения, ни хеша. Чтобы не ждать, нажмите Ctrl-C ещё раз.
interrupt-before-save = запуск остановлен посреди кадра, поэтому нет ни сохранения, ни хеша
trace-place = кадр { $frame }, строка { $line }:

## msipl explain

example-wrong = Неправильно:
example-right = Правильно:
unknown-code = нет сообщения с кодом `{ $name }`; все коды покажет `msipl explain`
unknown-code-near = нет сообщения с кодом `{ $name }`; может быть, `{ $nearest }`?

## New ships

new-is-taken = это имя уже занято; выберите другое или укажите пустую папку
new-script-comment = Поднимается до высоты target и зависает там при лунном притяжении. `engine` подключён в world.toml.
new-world-comment = Корабль на Луне. Каждый [[expect]] — это условие, которое проверяет `msipl test`.
new-next-steps =
    созданы main.msipl и world.toml. Перейдите в эту папку и попробуйте:
      msipl run --report flight.html
      msipl test
