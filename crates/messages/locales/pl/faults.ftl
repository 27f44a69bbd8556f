fault_missing_adapter = Brak konwertera magistrali „{ $line }” ({ $port })
fault_missing_adapter_advice = Sprawdź, czy konwerter jest podłączony do tego komputera. W innym gnieździe może dostać inną nazwę portu. Wtedy wybierz nowy port w ustawieniach magistrali.
fault_missing_server = Nie można połączyć się z konwerterem sieciowym magistrali „{ $line }” ({ $port })
fault_missing_server_advice = Sprawdź zasilanie i kabel sieciowy serwera portów szeregowych lub kontrolera, a także jego adres i numer portu. Zamknij inne programy, które się z nim łączą.
fault_port_busy = Inny program używa portu magistrali „{ $line }” ({ $port })
fault_port_busy_advice = Zamknij ten program. Często jest to program producenta urządzenia.
fault_port_unusable = Nie można użyć portu magistrali „{ $line }” ({ $port })
fault_port_unusable_advice = Sprawdź, czy to port szeregowy i czy użytkownik, który uruchamia Badgewire, może go otworzyć.
fault_server_unusable_advice = Sprawdź, czy ustawienia serwera portów szeregowych pozwalają na prędkość i parzystość tej magistrali.
fault_silent_line = Na magistrali „{ $line }” nic nie odpowiada
fault_silent_line_advice = Port jest otwarty. Sprawdź zasilanie urządzeń i kabel od konwertera do pierwszego z nich. Na nowej magistrali sprawdź adresy i prędkość oraz spróbuj zamienić przewody A i B.
fault_silent_reader_advice = Port jest otwarty. Sprawdź zasilanie czytnika i jego kabel. W nowym kablu przewody nadawania i odbioru muszą być skrzyżowane.
fault_only_echo = Na magistrali „{ $line }” wraca tylko echo
fault_only_echo_advice = Konwerter działa, bo słyszy własne zapytania. Sprawdź kabel od konwertera do urządzeń oraz ich zasilanie. Wyjmij wtyk testowy, jeśli jest, i spróbuj zamienić przewody A i B.
fault_only_echo_reader_advice = Konwerter działa, bo słyszy własne zapytania. Wyjmij wtyk testowy, jeśli jest, i sprawdź, czy przewody nadawania i odbioru się nie stykają. Potem sprawdź zasilanie czytnika.
fault_garbled = Na magistrali „{ $line }” przychodzą nieczytelne dane
fault_garbled_advice = Sprawdź prędkość i rodzaj urządzeń w ustawieniach magistrali. Spróbuj zamienić przewody A i B. Sprawdź, czy dwa urządzenia nie mają tego samego adresu.
fault_garbled_reader_advice = Sprawdź prędkość, parzystość i rodzaj urządzenia w ustawieniach magistrali. Potem sprawdź przewód masy w kablu.
fault_shared_address = { $count ->
        [one] Dwa urządzenia na magistrali „{ $line }” mają prawdopodobnie ten sam adres { $addresses }
       *[other] Kilka urządzeń na magistrali „{ $line }” ma prawdopodobnie te same adresy { $addresses }
    }
fault_shared_address_advice = Ich odpowiedzi się zderzają. Odłącz urządzenie dodane lub wymienione jako ostatnie i nadaj mu wolny adres. Jeśli ten adres ma tylko jedno urządzenie, sprawdź jego przewody i prędkość magistrali.
fault_silent_device = { $count ->
        [one] Urządzenie o adresie { $addresses } na magistrali „{ $line }” nie odpowiada
       *[other] Urządzenia o adresach { $addresses } na magistrali „{ $line }” nie odpowiadają
    }
fault_silent_device_advice = Konwerter działa, bo inne urządzenia odpowiadają. Sprawdź zasilanie, przewody i adres milczącego urządzenia. Jeśli milczy kilka kolejnych, poszukaj przerwy w kablu przed pierwszym z nich.
fault_wrong_dialect = { $doors }: kontroler jest z innej serii niż w ustawieniach
fault_wrong_dialect_advice = Kabel jest w porządku. Sprawdź model kontrolera i wybierz jego serię w ustawieniach przejścia.
fault_noise = Na magistrali „{ $line }” są zakłócenia
fault_noise_at = { $doors }: w odpowiedziach są zakłócenia
fault_noise_advice = Przejścia mogą reagować wolniej. Poprowadź kabel z dala od silników i kabli zasilających. Sprawdź ekran i przewód masy oraz czy na obu końcach magistrali jest rezystor 120 Ω.
fault_noise_reader_advice = Czytnik może reagować wolniej. Kabel powinien biec z dala od silników i kabli zasilających i mieć mniej niż 15 m. Sprawdź ekran i przewód masy.
fault_lost_replies = Magistrala „{ $line }” gubi odpowiedzi
fault_lost_replies_at = { $doors }: odpowiedzi giną
fault_lost_replies_advice = Karta lub bilet może wymagać drugiej próby. Poszukaj luźnego przewodu przy konwerterze i sprawdź zasilacz. W wolnej sieci wydłuż czas oczekiwania w ustawieniach magistrali.
fault_poor_device_advice = Reszta magistrali działa dobrze. Dokręć przewody przy tym urządzeniu i sprawdź jego zasilacz. Sprawdź, czy inne urządzenie nie ma tego samego adresu.
fault_echo = Konwerter magistrali „{ $line }” odsyła echo każdego zapytania
fault_echo_advice = Wiele konwerterów tak robi i w niczym to nie szkodzi. Aby to wyłączyć, poszukaj na konwerterze przełącznika echa.
fault_offline_doors = { $count ->
       *[other] { $doors }: brak łączności. { $advice }
    }
fault_since = Od: { $time }
fault_details = Szczegóły techniczne
line_status_unknown = Stan nieznany
line_status_good = Działa
line_status_degraded = Działa częściowo
line_status_down = Nie działa
line_day = Ostatnie 24 godziny
line_day_unknown = Jeszcze brak pomiarów
line_day_good = Bez usterek
line_day_faults = Działała częściowo: { NUMBER($degraded) } min. Nie działała: { NUMBER($down) } min.
devices_door_jammed = { $door }: zacięty bilet
devices_door_poor = { $door }: słaba łączność
door_state_poor = Słaba łączność
