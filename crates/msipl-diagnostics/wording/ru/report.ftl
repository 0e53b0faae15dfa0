## --report, --csv and --watch

recording-needs-world = `{ $flag }` записывает полёт в мире, а это отдельный скрипт; поставьте его на корабль и запустите файл мира (.toml)
recording-to-stdout = для `{ $flag }` нужно имя файла: в stdout идут сообщения кораблей
recording-over-input = это мир или скрипт, поэтому он не перезаписан; укажите в `{ $flag }` другое имя
recording-to-one-file = два параметра не могут писать в один и тот же файл
watch-needs-output = `--watch` добавляет переменную в отчёт или таблицу, поэтому укажите ещё `--report ФАЙЛ` или `--csv ФАЙЛ`
watch-unknown = ни у одного процессора этого полёта нет глобальной переменной `{ $name }`; пишите ИМЯ, КОРАБЛЬ.ИМЯ или КОРАБЛЬ.ДЕТАЛЬ.ИМЯ
watch-unknown-near = ни у одного процессора этого полёта нет глобальной переменной `{ $name }`; может быть, `{ $nearest }`?
watch-not-one-value = `{ $name }` — массив или задача, а за ними следить нельзя; скопируйте нужное значение в глобальную переменную

## On a report's time line

report-lost = деталь уничтожена
report-lost-to-ground = деталь разбилась о поверхность на скорости { $speed } м/с
report-lost-to-ship = деталь разбилась о корабль { $ship } на скорости { $speed } м/с

## On a report's page

page-heading = MSIPL: отчёт о полёте
page-ship = Корабль
page-needs-script = Для этого отчёта нужен JavaScript. Сеть он не использует.
page-replay = Повтор
page-scene = Повтор полёта
page-zoom-out = Отдалить
page-zoom-in = Приблизить
page-overview = Обзор
page-overview-hint = Показать весь полёт
page-play = Пуск
page-pause = Пауза
page-play-hint = Пуск или пауза
page-space-key = Пробел
page-frame = Кадр
page-pace = Скорость повтора
page-pace-hint = Скорость повтора ([ и ])
page-journal = Чат и события
page-empty-journal = Никто ничего не сказал, и ничего не сломалось.
page-plots = Графики
page-key-play = пуск
page-key-frame = на кадр, с
page-key-second = на секунду
page-key-pace = скорость
page-key-zoom = масштаб
page-key-overview = обзор
page-plot-hint = Щелчок по графику — перейти к этому моменту, выделение — приблизить, двойной щелчок — отдалить.
page-disclaimer = Полёт прошёл в симуляторе msipl; в игре числа будут другими.
page-duration = Время
page-highest = Макс. высота
page-top-speed = Макс. скорость
page-fuel-left = Остаток топлива
page-parts-left = Целых деталей
page-of = из
page-altitude = Высота
page-position = Положение
page-speed = Скорость
page-fuel = Топливо
page-controls = Управление
page-budget = Расход бюджета
page-metres = м
page-metres-a-second = м/с
page-kilograms = кг
page-instructions = инструкции
page-language = ru
page-thinned =
    Чтобы страница была небольшой, данные прорежены: на { $stride } { $stride ->
        [one] кадр
        [few] кадра
       *[many] кадров
    } остаются последнее значение и пики, а значения со знаком ≈ вычислены по ним. Все кадры записывает --csv.
page-omitted-series =
    Здесь нет { $count } { $count ->
        [one] графика
        [few] графиков
       *[many] графиков
    } отдельных деталей; эти данные записывает --csv.
page-omitted-events = В самые насыщенные моменты часть сообщений и событий пропущена, всего { $count }.
