## Around the help

usage-heading = Использование:
usage-commands = Команды
usage-arguments = Аргументы
usage-options = Параметры
usage-any-options = ПАРАМЕТРЫ
usage-default = [по умолчанию: { $value }]
usage-exit-codes = Коды выхода: 0 — всё в порядке, 1 — ошибка или замечание в скрипте или мире, 2 — неверные аргументы или недоступный файл, 130 — Ctrl-C.

## Wrong usage

usage-unknown-argument = неожиданный аргумент `{ $name }`
usage-unknown-command = нет команды `{ $name }`
usage-no-command = не указана команда
usage-missing = не хватает аргумента `{ $name }`
usage-no-value = для `{ $name }` нужно значение
usage-bad-value = значение `{ $value }` не подходит для `{ $name }`
usage-repeated = `{ $name }` можно указать только один раз
usage-conflict = `{ $name }` нельзя указать вместе с `{ $other }`
usage-not-text = один из аргументов — не текст в Юникоде
usage-wrong = эти аргументы не подходят команде
usage-values = Возможные значения: { $values }.
usage-whole-number = Нужно целое число из одних цифр, не слишком большое.
usage-range = Нужно число от { $low } до { $high }.
usage-at-least = Нужно число не меньше { $low }.
usage-see-help = Подробности покажет `--help`.

## Placeholders

help-value-code = КОД
help-value-command = КОМАНДА
help-value-engine = ДВИЖОК
help-value-file = ФАЙЛ
help-value-form = ВИД
help-value-format = ФОРМАТ
help-value-lang = ЯЗЫК
help-value-lint = ПРАВИЛО
help-value-n = N
help-value-name = ИМЯ
help-value-path = ПУТЬ
help-value-shell = ОБОЛОЧКА
help-value-ship-part = КОРАБЛЬ.ДЕТАЛЬ
help-value-target = ГДЕ
help-value-text = ТЕКСТ
help-value-when = КОГДА
help-value-word = СЛОВО
help-value-world = МИР

## Arguments that commands share

help-any-help = Показать справку
help-any-version = Показать версию
help-any-color = Когда выводить в цвете
help-any-color-auto = В терминале, если не задана переменная NO_COLOR
help-any-color-always = Всегда, даже в файл
help-any-color-never = Никогда
help-any-lang = Язык сообщений [по умолчанию: язык редактора или системы]
help-any-lang-en = Английский (English)
help-any-lang-ru = Русский
help-any-message-format = Как выводить ошибки и предупреждения
help-any-message-format-rich = Строки скрипта в рамке, со стрелками
help-any-message-format-rustc = Как у компилятора Rust
help-any-message-format-short = Коротко, в одну строку
help-any-message-format-json = По одному объекту JSON в строке
help-any-paths = Скрипты, миры, папки с ними или `-`, чтобы читать скрипт из stdin [по умолчанию: текущая папка]
help-any-world = Подключить к скриптам те же детали, что и в этом мире

## Commands

help-msipl = Запускает, проверяет и объясняет MSIPL — скрипты кораблей из Modular Spaceships 2
help-help = Показать эту справку или справку по команде

help-run = Запустить скрипт или полёт в мире и вывести сообщения, по одному в строке
help-run-file = Скрипт или его IL, мир (.toml), папка с одним миром или `-`, чтобы читать скрипт из stdin [по умолчанию: текущая папка]
help-run-frames = Вместо одного прохода выполнять скрипт по кругу, как в игре, до кадра N; для мира заменяет его `frames`
help-run-budget = Сколько инструкций выполнять за кадр [по умолчанию: `budget` мира, `#! budget` скрипта или 100]
help-run-message = Сообщение в чат для отдельного скрипта; можно повторять. Без него чат читается из stdin
help-run-realtime = Выполнять 60 кадров в секунду, а не как можно быстрее
help-run-trace = Показывать в stderr каждую выполненную строку, её кадр и записанное значение
help-run-profile = В конце показать в stderr, сколько инструкций ушло на каждую строку и функцию
help-run-report = Сохранить страницу с повтором полёта, графиками и чатом; она работает без сети
help-run-csv = Сохранить полёт в таблицу, по строке на кадр
help-run-watch = Добавить в отчёт и таблицу глобальную переменную: ИМЯ, КОРАБЛЬ.ИМЯ или КОРАБЛЬ.ДЕТАЛЬ.ИМЯ; можно повторять
help-run-save = В конце записать всё состояние в этот файл, чтобы потом продолжить
help-run-resume = Не запускать файл, а продолжить сохранение ещё на `--frames` кадров
help-run-hash = В конце показать в stderr хеш всего состояния, чтобы сравнивать запуски
help-run-no-optimize = Выполнять структурный код как написано, без оптимизации
help-run-engine = Чем выполнять скрипт
help-run-engine-auto = Интерпретатором, а самые нагруженные места компилировать в машинный код
help-run-engine-interpreter = Только интерпретатором
help-run-engine-jit = Компилировать код, как только до него дойдёт очередь

help-build = Скомпилировать скрипт и вывести его в другом виде
help-build-file = Скрипт, его IL, папка, в мире которой один скрипт, или `-`, чтобы читать из stdin
help-build-world = Подключить к скрипту те же детали, что и в этом мире
help-build-processor = Чьи подключения взять, если у процессоров с этим скриптом они разные
help-build-emit = Что получить
help-build-emit-il = Инструкции в виде текста, который понимает `msipl run`
help-build-emit-game = Классические строки для вставки в игру
help-build-emit-dot = Граф переходов для Graphviz
help-build-emit-mermaid = Граф переходов для Mermaid
help-build-no-optimize = Оставить структурный код как написано, без оптимизации
help-build-output = Записать в этот файл, а не в stdout
help-build-annotate = Добавить в текст для игры исходные строки в виде комментариев
help-build-unchecked = Не добавлять в текст для игры проверки индексов и стека

help-check = Найти ошибки в скриптах и мирах, не запуская их

help-lint = Найти ошибки и подозрительные места
help-lint-fix = Внести исправления, которые не меняют поведение скрипта
help-lint-allow = Отключить правило; их список покажет `msipl explain`
help-lint-warn = Включить правило, которое по умолчанию отключено
help-lint-target = Где скрипты должны работать
help-lint-target-game = В самой игре; включает правило `not-in-game`

help-test = Запустить тесты: миры и скрипты, в которых записаны ожидания
help-test-paths = Миры с `[[expect]]`, скрипты со строками `# expect:` или папки с ними [по умолчанию: текущая папка]
help-test-filter = Запустить только тесты, в пути которых есть ТЕКСТ, в любом регистре; можно повторять
help-test-junit = Записать результаты ещё и в ФАЙЛ, в формате JUnit XML
help-test-coverage = Показать строки скриптов, которые не выполнил ни один тест
help-test-max-instructions = Считать тест проваленным, если процессор выполнит больше N инструкций
help-test-deny-warnings = Считать тест проваленным, если есть предупреждение без комментария `# warning:`

help-fmt = Оформить скрипты в едином стиле
help-fmt-paths = Скрипты, папки с файлами .msipl или `-`, чтобы читать из stdin и писать в stdout
help-fmt-check = Ничего не менять; если скрипт не отформатирован, показать отличия и выйти с кодом 1

help-explain = Объяснить ошибку или предупреждение на примере: как неправильно и как правильно
help-explain-code = Код, например `undefined-name`; без него выводится список всех кодов

help-catalog = Найти и показать функции, которые даёт `import std.ИМЯ;`
help-catalog-word = Показать только функции, у которых это слово есть в имени или описании
help-catalog-show = Показать описание, строку импорта и исходный код функции или модуля
help-catalog-show-name = Функция, например `lerp`, или модуль, например `std.pid`

help-lsp = Запустить языковой сервер для редактора (протокол LSP, через stdin и stdout)

help-dap = Запустить отладчик для редактора (протокол DAP, через stdin и stdout)

help-repl = Пробовать команды и выражения, строка за строкой

help-new = Начать новый корабль: создать папку со скриптом, миром и тестом, который уже проходит
help-new-name = Какую папку создать

help-completions = Вывести скрипт, с которым оболочка дополняет команды и параметры
help-completions-shell = Для какой оболочки
help-completions-shell-bash = Bash
help-completions-shell-elvish = Elvish
help-completions-shell-fish = fish
help-completions-shell-powershell = PowerShell
help-completions-shell-zsh = Zsh

help-man = Вывести страницу руководства для `man -l -`
