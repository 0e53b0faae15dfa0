explain-unmet-expectation = скрипт или полёт прошёл не так, как ожидает тест
    .details =
        `msipl test` сверяет скрипт с его строками `# expect:`, а мир — с таблицами
        `[[expect]]`. Исправьте скрипт, а если он верен — ожидание.

## The results

test-passed = ок
test-failed = СБОЙ
test-frames =
    { $frames } { $frames ->
        [one] кадр
        [few] кадра
       *[many] кадров
    }
test-summary =
    { $tests } { $tests ->
        [one] тест
        [few] теста
       *[many] тестов
    }: пройдено { $passed }, провалено { $failed }{ $unfinished ->
        [0] {""}
       *[other] , прервано { $unfinished }
    }{ $filtered ->
        [0] {""}
       *[other] ; ещё { $filtered } пропущено из-за фильтра
    }.
test-unfinished = запуск прервали раньше, чем закончился этот тест
test-failed-list = Провалены:
test-not-alone = отдельно не запускается, потому что входит в мир; его строки `expect:` не действуют
test-none-found = тесты не найдены: тест — это мир с `[[expect]]` или скрипт со строками `# expect:`
test-none-match =
    { $count ->
        [1] единственный тест не подходит под фильтр
        [one] под фильтр не подходит ни один из { $count } теста
        [few] под фильтр не подходит ни один из { $count } тестов
       *[many] под фильтр не подходит ни один из { $count } тестов
    }
test-not-a-test = это не тест: в мире должен быть `[[expect]]`, а в скрипте — строки `# expect:`
test-from-stdin = тесты читаются из файлов, а не из stdin
test-junit-is-input = это скрипт или мир, поэтому результаты в него не записаны
test-junit-to-stdout = для `--junit` нужно имя файла: в stdout идут результаты
test-warning-denied = из-за `--deny-warnings` этот тест провален
test-failed-in = Это произошло в кадре { $frame }.

## Coverage

coverage-file = выполнено строк: { $run } из { $lines }
coverage-total = Покрытие: выполнено строк — { $run } из { $lines } ({ $percent }%).
coverage-untouched = не выполняется ни в одном тесте
coverage-none = Покрытие: выполнять нечего.
coverage-more =
    … и ещё { $count } { $count ->
        [one] строка
        [few] строки
       *[many] строк
    }

## Scripts

test-wrong-message = сообщение № { $number } в кадре { $frame } не совпало с ожидаемым
    .label = скрипт сказал другое
test-extra-message = в кадре { $frame } скрипт сказал лишнее: "{ $text }"
    .label = после этого сообщений не ожидалось
    .help = Если сообщение верное, добавьте для него строку `expect:`.
test-missing-message = скрипт закончился в кадре { $frame }, не отправив сообщение № { $number }
    .label = этого он так и не сказал
test-expected-text = ожидалось: "{ $text }"
test-actual-text = {" "}получено: "{ $text }"
test-missing-diagnostic =
    на этой строке не было { $severity ->
        [error] ошибки
        [warning] предупреждения
       *[note] примечания
    } `{ $code }`
    .label = ожидалось здесь
test-unknown-code = нет сообщения с кодом `{ $name }`
    .label = неизвестный код
    .help = Все коды покажет `msipl explain`.
test-bad-frames = после `frames:` нужно целое число
    .label = это не подходит
    .help = Например: `# frames: 60`.
test-frames-twice = `frames:` указано дважды
    .label = второй раз
test-frames-first = первый раз
test-never-ends = скрипт выполнил больше инструкций, чем разрешено ({ $limit })
    .label = он дошёл до этого места
    .help = Если скрипт бесконечный, добавьте строку `# frames: N`. Если он просто долгий, увеличьте `--max-instructions`.

## Expressions in a world

expect-empty = это ожидание пустое
    .label = нужно условие
    .help = Например: `lander.cpu.sensor.vy > -30`.
expect-unfinished = условие не дописано
    .label = здесь чего-то не хватает
expect-too-long =
    условие длиннее { $limit } { $limit ->
        [one] символа
        [few] символов
       *[many] символов
    }
    .label = слишком длинное
    .help = Разбейте его на несколько таблиц `[[expect]]`.
expect-not-an-expression = в ожидании не может быть `{ $text }`
    .label = это не часть выражения
    .help = Ожидание — это одно выражение. Условия соединяйте через `&&`.
expect-assignment = `{ $text }` меняет значение, а ожидание может только читать
    .label = это присваивание
expect-unmatched-bracket = у скобки `{ $text }` нет пары
    .label = непарная скобка
expect-not-a-path = `{ $name }` — не имя значения
    .label = путь неполный
    .help = Пишите `корабль.деталь.компонент.свойство`, например `lander.cpu.sensor.vy`. Переменные скрипта здесь недоступны.
expect-needs-ship = `{ $name }` — деталь, перед ней нужно указать корабль
    .label = это не корабль
expect-component-alone = `{ $name }` — компонент, у него нет значения
    .label = дальше нужно свойство
    .help =
        { $count ->
            [0] Свойств у него нет.
           *[other] Есть такие свойства: { $known }.
        }
expect-unknown-property = у `{ $owner }` нет свойства `{ $name }`
    .label = неизвестное свойство
    .help =
        { $count ->
            [0] Свойств здесь нет вообще.
           *[other] Есть такие свойства: { $known }.
        }
expect-method = `{ $name }` — метод, а ожидание читает только свойства
    .label = здесь его вызвать нельзя
expect-path-too-long = `{ $name }` — это значение, свойств у него нет
    .label = после него ничего быть не может
expect-cannot-use = в ожидании это недоступно
    .label = так можно только в скрипте
    .help = Здесь доступны свойства, операторы, встроенные функции и время.

## Flights

expect-always-failed = в кадре { $frame } это условие не выполнено
    .label = должно выполняться в каждом кадре
expect-eventually-failed = до кадра { $frame } это условие так и не выполнилось
    .label = должно выполниться хотя бы раз
expect-finally-failed = в конце, в кадре { $frame }, это условие не выполнено
    .label = должно выполняться в последнем кадре
expect-sides = `{ $text }` даёт { $value }: слева { $left }, справа { $right }.
expect-values-at-end = Остальные значения взяты из последнего кадра.
expect-range = Значение `{ $text }` оставалось в пределах от { $least } до { $most }.
expect-part-destroyed = деталь `{ $part }` уничтожена в кадре { $frame }, поэтому значения здесь нет
    .label = детали больше нет
    .help = Если деталь может погибнуть, сначала проверяйте `Exists({ $part })`.
expect-part-lost = деталь `{ $part }` уничтожена в кадре { $frame }
expect-says-failed = до кадра { $frame } ни один процессор этого не сказал
    .label = ожидалось точно такое сообщение
expect-said-nothing = Ни один процессор ничего не сказал.
expect-said =
    { $nearest ->
        [1] Самое похожее было в кадре { $frame }, когда
       *[other] В кадре { $frame }
    } процессор `{ $speaker }` сказал: "{ $text }"
expect-said-earlier =
    Ещё { $count } { $count ->
        [one] более раннее сообщение не показано
        [few] более ранних сообщения не показаны
       *[many] более ранних сообщений не показано
    }.
expect-processor-failed = Процессор стоит в детали `{ $part }`. Его ошибка проваливает тест, если только какое-нибудь ожидание не читает `{ $part }.processor.failed`.
expect-too-many-instructions = процессор `{ $part }` выполнил больше инструкций, чем разрешено ({ $limit })
    .label = он дошёл до этого места
    .help = Уменьшите `frames` мира или `budget` процессора либо увеличьте `--max-instructions`.
expect-needs-frames = в мире-тесте нужно указать `frames`
    .label = непонятно, как долго за этим следить
    .help = Добавьте в начало файла строку вроде `frames = 600`.
