## Протокол отладчика

debug-bad-header = редактор прислал то, что не является сообщением Debug Adapter Protocol
debug-bad-json = Редактор прислал сообщение не в формате JSON: { $reason }
debug-bad-argument = у `{ $name }` недопустимое значение
debug-missing-argument = не указано `{ $name }`
debug-stale-number = `{ $name }` ни на что не указывает или устарел после шага
debug-unknown-request = отладчик не знает запроса `{ $name }`
debug-only-paths = отладчик принимает пути к файлам, а не URI
debug-cannot-attach = отладчик не умеет подключаться к игре; используйте `launch`
debug-not-launched = ещё ничего не запущено
debug-already-launched = скрипт уже запущен
debug-is-running = скрипт выполняется; сначала приостановите его
debug-has-ended = выполнение закончилось

## Запуск и выполнение

debug-has-errors = Запуск невозможен, пока не исправлены ошибки.
debug-flying-world = Этот скрипт входит в мир, поэтому запускается весь мир:
debug-world-messages = `messages` — только для отдельного скрипта; в мире используйте событие `say` или `/say`
debug-errors-filter = Ошибки выполнения
debug-waits-for-chat = Скрипт ждёт сообщения. Введите `/say ТЕКСТ` в консоли отладки и продолжите.
debug-inbox-full = Сообщение потеряно: очередь входящих заполнена.
debug-message-lost = Сообщение потеряно: { $reason }.
debug-part-destroyed = Кадр { $frame }: деталь { $part } уничтожена.
debug-thread-gone = в этот момент такой задачи или процессора нет
debug-no-error = у этого процессора не было ошибки

## Точки останова

debug-file-not-run = этот файл не входит в то, что запущено
debug-no-code = ни в этой строке, ни после неё нет кода
debug-line-optimised-out = оптимизатор убрал эту строку; чтобы остановиться на ней, запустите с `"noOptimize": true`
debug-bad-hit-count = `{ $text }` — не число срабатываний; пишите `5`, `>= 5`, `< 5` или `% 5`
debug-condition-failed = Не удалось вычислить условие точки останова:
debug-not-a-condition = условие должно быть логическим значением или числом
debug-cannot-watch = следить можно только за переменной, элементом массива, адресом или свойством
debug-value-changed = Значение `{ $name }` изменилось: было { $old }, стало { $new }.

## Выражения

debug-cannot-evaluate = отладчик вычисляет выражения и присваивания, а больше ничего не выполняет
debug-cannot-call = отладчик не может вызвать `{ $name }`: для этого пришлось бы выполнять скрипт
debug-unfinished = выражение не закончено
debug-name-optimised-out = здесь оптимизатор убрал `{ $name }`; чтобы увидеть значение, запустите с `"noOptimize": true`
debug-value-built-in = оптимизатор подставил это значение прямо в код; чтобы изменить его, запустите с `"noOptimize": true`
debug-cannot-set = это значение нельзя изменить
debug-store-refused = такого места нет, или оно не принимает это значение
debug-store-after-error = ошибка уже выключила процессор; сначала сделайте шаг назад, а затем измените значение
debug-not-a-value = укажите число, логическое значение или деталь
debug-wrong-type = это значение типа `{ $found }` нельзя сохранить как `{ $wanted }`
debug-no-such-value = здесь нет `{ $name }`
debug-heard = { $count ->
    [0] Ни один процессор этого не слышит.
    [one] Это слышит { $count } процессор.
    [few] Это слышат { $count } процессора.
   *[many] Это слышат { $count } процессоров.
}
debug-console-help =
    Введите выражение, присваивание вроде `speed = 5` или команду:
    /say ТЕКСТ       сказать от имени пилота
    /as ИМЯ ТЕКСТ    сказать от чужого имени
    /frame           выполнить до следующего кадра

## Значения

debug-script = (скрипт)
debug-scope-locals = Локальные переменные
debug-scope-top-level = Переменные верхнего уровня
debug-scope-parts = Детали
debug-scope-console = Консоль
debug-scope-processor = Процессор
debug-scope-world = Мир
debug-optimised-out = <убрано оптимизатором>
debug-empty = пусто
debug-part = деталь { $number }
debug-task = задача { $number }
debug-task-done = завершена
debug-input = ввод
debug-output = вывод
debug-inbox = входящие
debug-chat = чат
debug-messages = { $count ->
    [one] { $count } сообщение
    [few] { $count } сообщения
   *[many] { $count } сообщений
}
debug-frame = кадр
debug-budget = бюджет
debug-budget-left = остаток бюджета
debug-state = состояние
debug-state-running = выполняется
debug-state-ready = ждёт своей очереди
debug-state-waits = ждёт кадра { $frame }
debug-state-awaits = ждёт задачу { $number }
debug-state-finished = работа закончена
debug-state-stopped = остановлен
debug-state-failed = ошибка
debug-state-disabled = выключен

## Интерактивный режим

repl-greeting = msipl { $version }. Введите инструкцию, выражение или `:help`.
repl-help =
    Выражение печатает своё значение. Переменные, функции, импорты и ячейки памяти сохраняются, а имя можно объявить заново.
    :say ТЕКСТ   кладёт сообщение во входящие
    :vars        показывает всё, что объявлено
    :reset       забывает всё
    :quit        выход; то же, что Ctrl-D
    Tab дополняет имя, Ctrl-C прерывает цикл.
repl-unknown-command = команды `:{ $name }` нет; список команд покажет `:help`
repl-import-forgotten = Прежний импорт забыт: { $reason }
repl-function-forgotten = Функция `{ $name }` забыта, потому что больше не компилируется: { $reason }
repl-say-first = Сначала отправьте сообщение командой `:say ТЕКСТ`.
repl-interrupted = Прервано.
repl-no-terminal = не удаётся прочитать ввод с терминала: { $reason }
