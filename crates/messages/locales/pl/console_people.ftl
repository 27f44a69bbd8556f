status_block_pending = Blokada oczekuje
status_blocked = Zablokowano
status_void = Unieważniony
status_expired = Po terminie
status_used_up = Limit wyczerpany
status_not_yet_valid = Przed terminem
status_cannot_enter = Brak dostępu
status_card_blocked = Karta zablokowana
status_valid = Ważny
status_active = Ma dostęp
status_not_confirmed = Brak potwierdzenia z przejść: { $doors }.

people_add = Dodaj osobę
people_export = Eksportuj
people_search = Nazwisko, identyfikator lub karta
people_any_group = Dowolna grupa
people_more_cards = i inne
people_choose_holder = Wybierz, kto dostanie kartę { $card }.
people_search_advice = Wpisz część nazwiska lub pola, np. działu, identyfikator, numer nadrukowany na karcie albo połowę tego numeru.
people_or_enrol = Możesz też { $enrol }.
people_enrol_link = dodać tę kartę
people_add_or_import = { $add } albo { $import }.
people_import_link = zaimportuj arkusz
people_add_only = { $add }.
people_ask_operator = Poproś operatora o dodanie osób.

person_inside = W obiekcie
person_inside_yes = Tak
person_inside_no = Nie
person_pin_set = Ustawiony
person_pin_none = Brak
person_other_dates = Inne daty na przejściach
person_changes_pending = Ostatnie zmiany nie dotarły jeszcze do przejść: { $doors }. Stare karty i reguły mogą tam nadal działać.
person_pin_still_opens = Zablokowanie karty nie blokuje PIN-u. Nadal otwiera on przejścia, na których wystarcza sam PIN.
person_managed_by_head_office = Tą osobą zarządza biuro główne { $name }. Tutaj możesz zablokować ją lub jej kartę, ustawić PIN i dodać własne grupy tego obiektu.
person_latest_events = Ostatnie zdarzenia
person_all_events = Wszystkie
person_no_events = Nie ma jeszcze zdarzeń.
person_button_block = Zablokuj
person_button_block_card = Zablokuj zgubioną
person_button_forgive = Wyjście bez odbicia
person_remove_question = { $name }: usunąć tę osobę?
person_remove_effect = Jej karty i PIN przestaną działać. Wpisy o niej zostaną w dzienniku.
person_is_removed = Usunięto osobę: { $name }.
person_button_erase = Wymaż dane
person_erase_question = { $name }: wymazać dane tej osoby?
person_erase_effect = Osoba zostanie usunięta, a jej dane i godziny pracy znikną z całego dziennika. Nie można tego cofnąć.
person_is_erased = Usunięto osobę i wymazano jej dane z { NUMBER($count) } { $count ->
        [one] wpisu
       *[other] wpisów
    } w dzienniku.
person_removal_pending = Do czasu aktualizacji kontrolera ta osoba nadal ma dostęp do przejść: { $doors }.

person_details = Dane
person_staff_number = Identyfikator pracownika
person_staff_number_hint = Pole nieobowiązkowe. Po tym numerze import odnajduje osobę.
person_cards_hint = Wpisz po jednym numerze w wierszu, tak jak jest nadrukowany na karcie: 0036586500, 00558:17412 lub 0x022E4404.
person_save_to_give_card = Zapisz, aby przypisać tej osobie kartę { $card }.
person_card_filled_in = Karta { $card } jest już wpisana. Możesz też { $give }.
person_give_card_link = przypisać ją osobie z listy
person_new_pin = Nowy PIN
person_pin_hint = Pole nieobowiązkowe: od 4 do 8 cyfr. PIN nie będzie już nigdzie widoczny.
person_pin_hint_keep = Zostaw puste, aby zachować obecny PIN.
person_pin_hint_head_office = Ten PIN nie jest wysyłany do obiektów. Ustaw PIN w każdym obiekcie.
person_pin_again = Wpisz PIN ponownie.
person_remove_pin = Usuń PIN
person_group_all = all (wszystkie przejścia, zawsze)
person_groups_hint = Grupa określa, które przejścia się otwierają i kiedy. Osoba bez grupy nie otworzy żadnego przejścia.
person_limits = Bilet i limity
person_barcode = Kod kreskowy do przejazdów
person_uses = Łączna liczba użyć
person_button_add = Dodaj osobę
person_is_added = Dodano osobę: { $name }.
person_is_saved = Zapisano dane osoby: { $name }.
person_added_cannot_enter = Dodano, ale { $name } nie może wejść: { $why }.
person_saved_cannot_enter = Zapisano, ale { $name } nie może wejść: { $why }.

read_card_where = Albo przyłóż kartę na przejściu
read_card_start = Odczytaj kartę
read_card_stop = Przerwij
read_card_prompt = Przyłóż teraz kartę na przejściu „{ $door }”.
read_card_done = Odczytano kartę { $card }. Zapisz, aby ją dodać.
read_card_none = Nie przyłożono karty.
read_card_unreachable = Brak połączenia z serwerem. Spróbuj ponownie.
read_card_taken = Tę kartę ma już { $name }.
read_card_blocked = Ta karta jest zablokowana jako { $reason ->
       *[lost] zgubiona
        [replaced] wymieniona
    }.

block_reason_lost = Zgubiona
block_reason_replaced = Wymieniona
block_button_unblock = Odblokuj
block_why = Powód
block_holder = Posiadacz
block_pending = Blokada oczekuje, karta może nadal otwierać: { $doors }
block_list_empty = Żadna karta nie jest zablokowana
block_list_empty_advice = Aby zablokować zgubioną kartę, otwórz stronę jej posiadacza albo wpisz tutaj jej numer.
block_form_title = Blokowanie karty
block_card_number = Numer karty
block_card_hint = Karta pozostanie zablokowana, nawet jeśli przypiszesz ją komuś innemu.
block_button_card = Zablokuj kartę
block_spare_card_done = Zablokowano kartę { $card }, która do nikogo nie należy.
block_spare_card_pending = Blokada karty { $card }, która do nikogo nie należy, nie dotarła jeszcze do przejść: { $doors }.
block_person_at_all_sites = { $name } ma zablokowany dostęp we wszystkich obiektach podległych temu biuru głównemu.
block_card_at_all_sites = Ta karta jest zablokowana we wszystkich obiektach podległych temu biuru głównemu.
block_not_at_sites = Blokada nie dotarła jeszcze do tych miejsc: { $doors }.
block_person_at_all_doors = { $name } ma zablokowany dostęp na wszystkich przejściach.
block_card_at_all_doors = Ta karta jest zablokowana na wszystkich przejściach.
block_person_still_opens = { $name } nadal może otworzyć: { $doors }
block_card_still_opens = Ta karta nadal może otworzyć: { $doors }
block_still_opens_advice = Tamtejszy kontroler nie ma jeszcze tej blokady. Ten komunikat zmieni się po aktualizacji kontrolera.

import_file = Arkusz
import_file_hint = Wybierz plik CSV lub Excel z kolumnami takimi jak Identyfikator pracownika, Imię i nazwisko, Karta, Grupy i Ostatni dzień. Może to być też eksport z programu 701Client lub PR Master. Przed zmianą zobaczysz podgląd.
import_group = Dodaj też wszystkich do grupy
import_no_group = Bez dodatkowej grupy
import_make_groups = Utwórz brakujące grupy
import_automatic = Automatycznie
import_encoding = Kodowanie
import_encoding_utf8 = UTF-8
import_encoding_western = Zachodnioeuropejskie
import_encoding_central = Środkowoeuropejskie
import_encoding_cyrillic = Cyrylica
import_encoding_baltic = Bałtyckie
import_encoding_traditional_chinese = Chińskie tradycyjne
import_encoding_simplified_chinese = Chińskie uproszczone
import_encoding_japanese = Japońskie
import_encoding_korean = Koreańskie
import_notation = Numery kart
import_notation_decimal = Dziesiętne
import_notation_hex = Szesnastkowe
import_notation_reversed_decimal = Dziesiętne, odwrócone bajty
import_notation_reversed_hex = Szesnastkowe, odwrócone bajty
import_dates = Daty
import_day_first = Najpierw dzień
import_month_first = Najpierw miesiąc
import_button_preview = Pokaż podgląd
import_preview_label = Podgląd
import_preview_title = Podgląd: niczego jeszcze nie zmieniono
import_preview_changed = Od ostatniego podglądu coś się zmieniło. Sprawdź nowy podgląd.
import_format = Format
import_format_excel = Skoroszyt Excela
import_rows = Wiersze
import_new_people = Nowe osoby
import_changed = Zmienione
import_unchanged = Bez zmian
import_columns = Kolumny
import_column_ignored = { $column } (pominięta)
import_new_groups = Import utworzy te grupy: { $groups }. Niczego nie otworzą, dopóki nie dodasz do nich przejść.
import_choose_again = Wybierz powyżej jeszcze raz ten sam plik, a potem go zaimportuj.
import_button = Importuj { NUMBER($count) } { $count ->
        [one] wiersz
        [few] wiersze
       *[many] wierszy
    }
import_problems = Co jest nie tak
import_done = Import zakończony. Nowe osoby: { NUMBER($added) }, zmienione: { NUMBER($changed) }.
