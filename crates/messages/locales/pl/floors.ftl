noun_floor_name = nazwa piętra
floor_out_of_range = nie ma piętra { $floor }, bo kontroler liczy piętra od 0 do 31
no_such_floor = nie ma piętra „{ $text }”
floors_hint_numbers = użyj liczb od 0 do 31, na przykład 0,3-5
floors_hint_names = użyj liczby od 0 do 31 lub jednej z nazw: { $names }
floor_named_twice = piętro { $floor } ma dwie nazwy
floor_name_twice = dwa piętra mają nazwę „{ $name }”
not_a_floor_name = „{ $text }” nie może być nazwą piętra
    .hint = wybierz nazwę inną niż all i none, bez przecinka, średnika, kreski pionowej, znaku = i znaku # na początku
door_takes_no_floors = przejście { $door } nie może być windą
    .hint = piętra wymagają kontrolera Soyal w dialekcie 721e albo w dialekcie h z ustawieniem decide = "host"
no_door_takes_floors = żadne z tych przejść nie może być windą
    .hint = piętra wymagają kontrolera Soyal w dialekcie 721e albo w dialekcie h z ustawieniem decide = "host"
remote_door_is_no_lift = przejście { $door } nie jest windą
    .hint = najpierw ustaw je jako windę w jego obiekcie
door_is_no_lift = przejście { $door } nie jest windą, więc nie ma pięter
floors_need_door = piętra mogą dotyczyć każdego z przejść: { $doors }
    .hint = najpierw podaj przejście, na przykład PRZEJŚCIE=0,3-5
floors_need_schedule = wybierz, kiedy grupa może korzystać z tej windy, albo usuń jej piętra
imported_floors_without_lift = kolumnę pięter pominięto, bo żadne przejście nie jest windą

group_with_floors = { $doors }, piętra { $floors } w windzie { $door }
door_is_lift = { $rule }, winda
door_is_lift_with_names = { $rule }, winda z piętrami { $names }
changed_floors = piętra: { $to }

door_and_floor = { $door } (piętro { $floor })
floor_of_group = grupa { $group } daje piętro { $floor }
floor_is_own = piętro { $floor } jest jednym z własnych pięter tej osoby
floor_not_given = ani ta osoba, ani żadna z jej grup nie ma piętra { $floor }
floor_not_in_lockdown = piętro { $floor } pochodzi z: { $groups }, co nie obowiązuje podczas blokady obiektu
floor_not_now = piętro { $floor } pochodzi z grupy { $groups }, która nie obowiązuje o tej porze lub dla tej karty albo tego PIN-u
floors_not_written = do czasu zapisania tabel kontroler ma inne piętra
remark_floors = winda udostępnia piętra: { $floors }
remark_no_floors = winda nie udostępnia żadnego piętra

table_floor_hours = niektóre piętra obowiązują tylko w części godzin lub sposobów otwierania windy, a kontroler przechowuje jeden zestaw pięter dla karty, więc je pominięto; ustaw decide = "host", aby je udostępnić
table_one_set_of_floors = oba przejścia są windami z różnymi piętrami, a kontroler przechowuje jeden zestaw pięter dla karty, więc zapisano tylko wspólne piętra; jeśli jedno z przejść nie jest windą, zmień jego reguły
table_no_floors = nie jest znane polecenie, które przekazuje temu kontrolerowi piętra windy, więc zachowuje on dotychczasowe piętra
table_floors_need_gateway = kontroler nie może przechować wszystkich pięter tych osób, więc reguły pięter działają tylko podczas pracy serwera
takeover_two_lifts = oba przejścia kontrolera są teraz windami ({ $doors }), a osoby dostają tylko te piętra, które mają na obu; jeśli jedno z nich nie jest windą, zaznacz to w jego regułach
takeover_floors_unreadable = nie da się odczytać pięter windy z kontrolera { $controller }, więc nie zostały zaimportowane

label_floors = Piętra windy
floors_listed = Piętra: { $floors }
floors_at_door = { $door }: { $floors }
floors_without_door = { $door }: brak, bo żadna grupa nie otwiera tej windy
floors_typed_hint = Liczby od 0 do 31, na przykład 0, 3-5
floors_own_label = Własne piętra: { $door }
floors_own_hint = Dodają się do pięter z grup. Jedna z grup musi otwierać tę windę.
door_form_lift = To przejście jest windą, w której grupy i osoby mają piętra
door_form_floor_names = Nazwy pięter
door_form_floor_names_hint = Opcjonalne. Zacznij od piętra 0 kontrolera, na przykład: Garaż, Parter, 1p, 2p. Numer pomija piętra: 9=Dach.
door_form_no_lift = Piętra windy wymagają kontrolera w dialekcie 721e albo w dialekcie h, przy którym decyduje serwer.
door_rules_lift = Winda
why_floor = Piętro
why_floor_hint = Tylko dla windy
why_no_floor = Nie, nie na to piętro
takeover_gains_floors = { $who } zyskuje piętra { $floors } w windzie { $door }
takeover_loses_floors = { $who } traci piętra { $floors } w windzie { $door }
demo_action_floors = udostępnia piętra { $floors }
