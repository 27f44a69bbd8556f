tab_alarms = Alarmy
event_duress = Przymus
event_acknowledged = Potwierdzono
alarm_of_controller = Alarm kontrolera
alarm_title = { $kind }: { $name }
alarm_with_note = { $title }. Notatka: { $note }
alarm_and_more = { $more ->
        [0] { $first }
       *[other] { $first } (inne alarmy: { NUMBER($more) })
    }
alarm_repeats = { NUMBER($count) } razy, ostatnio: { $time }
alarm_active = Nadal trwa
alarm_over = Zakończony
alarm_note = Notatka
noun_alarm_note = notatka
alarm_acknowledge = Potwierdź
alarms_acknowledge_all = Potwierdź wszystkie
alarm_not_stored = Zwolnij miejsce na dysku. Wtedy będzie można potwierdzić ten alarm.
alarms_waiting = Alarmy do potwierdzenia: { NUMBER($count) }
alarms_acknowledged = { $count ->
        [0] Żaden alarm nie czekał na potwierdzenie.
        [one] Alarm został potwierdzony.
       *[other] Potwierdzone alarmy: { NUMBER($count) }.
    }
alarms_see_all = Zobacz alarmy
alarms_none = Brak alarmów do potwierdzenia
alarms_purpose = Alarm, na przykład otwarcie siłowe, pozostaje tutaj, dopóki operator go nie potwierdzi.
alarms_history = Potwierdzone alarmy
alarms_no_history = Nie potwierdzono jeszcze żadnego alarmu.
alarm_sound_is_on = Dźwięk alarmu włączony
alarm_turn_sound_on = Włącz dźwięk alarmu
alarm_happened_again = ten alarm właśnie wystąpił ponownie
    .hint = sprawdź go jeszcze raz, a potem potwierdź
no_such_alarm = alarm { $number } nie czeka na potwierdzenie
    .hint = być może ktoś już go potwierdził
setting_report_forced = Zgłaszaj otwarcie siłowe, gdy zaryglowane drzwi się otworzą
setting_report_forced_hint = Wybierz „nie”, jeśli wychodzi się za pomocą klamki, a nie przycisku lub karty.
setting_duress = Zezwalaj na PIN pod przymusem
setting_duress_hint = Osoba zmuszona do otwarcia drzwi wpisuje swój PIN z ostatnią cyfrą większą o jeden: 1235 zamiast 1234, 1230 zamiast 1239. Drzwi otwierają się jak zwykle, a konsola pokazuje alarm.
duress_not_at_controllers = PIN pod przymusem nie działa tam, gdzie decyduje kontroler: { $doors }; pozwól decydować serwerowi albo ustaw kod przymusu na klawiaturze kontrolera
duress_pins_taken = liczba osób, których PIN pod przymusem jest zwykłym PIN-em kogoś innego: { NUMBER($count) }; mogą one zgłosić przymus tylko po zbliżeniu karty, więc nadawaj PIN-y różniące się co najmniej o 2

email_title = E-mail
connection_email = Serwer poczty { $name }
email_purpose = Serwer może powiadamiać e-mailem o alarmach, nieudanej kopii zapasowej i pełnym dysku.
email_add = Skonfiguruj e-mail
email_goes_to = Odbiorcy wiadomości: { $recipients }.
email_test_button = Wyślij wiadomość testową
email_to = Odbiorcy
email_to_hint = Jeden lub kilka adresów e-mail, oddzielonych przecinkami.
email_from = Adres nadawcy
email_from_hint = Zwykle adres konta podanego niżej.
email_server = Serwer poczty (SMTP)
email_server_hint = Na przykład smtp.example.com albo z portem: smtp.example.com:465.
email_security = Szyfrowanie
email_security_usual = Typowe dla portu
email_security_starttls = STARTTLS (port 587)
email_security_tls = SSL/TLS (port 465)
email_security_none = Brak (port 25)
email_language = Język wiadomości
email_alarms = Wysyłane alarmy
email_alarms_hint = Informacje o nieudanej kopii zapasowej i pełnym dysku są wysyłane zawsze.
email_saved = Ustawienia zostały zapisane. Wyślij wiadomość testową, aby je sprawdzić.
email_remove = Przestać wysyłać e-maile?
email_remove_effect = Ustawienia i hasło zostaną usunięte. Alarmy nadal będą widoczne w konsoli.
email_changed = zmieniono ustawienia e-maila
email_removed = usunięto ustawienia e-maila
email_field_needed = wypełnij to pole
email_password_again = wpisz hasło do tego serwera; po zmianie serwera lub szyfrowania zapisane hasło nie jest używane
email_login_incomplete = dla serwera poczty podaj nazwę użytkownika i hasło albo żadne z nich
not_an_email_address = „{ $text }” nie jest adresem e-mail; wpisz go w postaci guard@example.com
not_a_mail_server = wpisz serwer poczty w postaci smtp.example.com albo smtp.example.com:587
email_recipient_count = podaj od 1 do { $most } adresów odbiorców
email_in_clear = e-maile i hasło trafiają do { $host } bez szyfrowania; ustaw security = "starttls" w [email]
email_not_set_up = e-mail nie jest skonfigurowany
    .hint = skonfiguruj go w konsoli w Ustawieniach albo dodaj [email] do pliku obiektu
email_login_refused = { $server } odrzuca logowanie ({ $text }); sprawdź nazwę użytkownika i hasło, które u niektórych dostawców musi być hasłem aplikacji
email_refused = { $server } odrzuca wiadomość ({ $text }); sprawdź adresy nadawcy i odbiorców
email_server_unreachable = nie można wysłać wiadomości przez { $server } ({ $why }); sprawdź nazwę serwera, port i szyfrowanie
email_recipient_refused = wiadomość została wysłana, ale serwer odrzucił jednego z odbiorców ({ $text }); sprawdź ich adresy
email_test_sent = serwer poczty przyjął wiadomość testową do: { $recipients }; sprawdź, czy dotarła

email_subject = { $more ->
        [0] Badgewire: { $first }
       *[other] Badgewire: { $first } (inne: { NUMBER($more) })
    }
email_disk_full = Dysk jest pełny lub nie można na nim zapisywać
email_backup_failed = Kopia zapasowa nie powiodła się
email_footer = Otwórz konsolę Badgewire, aby zobaczyć więcej i potwierdzić alarmy.
email_test_subject = Badgewire: wiadomość testowa
email_test_text = To jest test. Alarmy będą docierać do Ciebie w ten sam sposób.
