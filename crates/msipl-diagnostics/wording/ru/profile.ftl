## msipl run --profile

profile-summary =
    { $instructions } { $instructions ->
        [one] инструкция
        [few] инструкции
       *[many] инструкций
    } за { $frames } { $frames ->
        [one] кадр
        [few] кадра
       *[many] кадров
    } при бюджете { $budget }
profile-instructions = Инструкции
profile-share = Доля
profile-function = Функция
profile-line = Строка
profile-top-level = (вне функций)
profile-other-lines =
    (ещё { $count } { $count ->
        [one] строка
        [few] строки
       *[many] строк
    })
