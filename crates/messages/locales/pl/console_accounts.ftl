sign_in_title = Logowanie
sign_in_button = Zaloguj się
sign_in_password = Hasło
sign_in_demo = To jest demo. Otwórz link wyświetlony przez `badgewire demo`.
sign_in_no_admin = Nie ma jeszcze administratora. Uruchom Badgewire ponownie na komputerze, na którym działa, i otwórz wyświetlony link. Link daje też polecenie `badgewire accounts add NAME --role admin`.
sign_in_lost_password = Nie pamiętasz hasła? Poproś administratora o pomoc. Możesz też uruchomić Badgewire ponownie na komputerze, na którym działa, i wybrać „Nie pamiętam hasła”. To samo robi polecenie `badgewire accounts reset NAME`.
sign_out_button = Wyloguj się
sign_out_done = Wylogowano.

welcome_title = Witamy
welcome_user = Ustaw hasło. Twoja nazwa do logowania to { $name }.
welcome_first_admin = Utwórz konto administratora tego obiektu. Współpracowników możesz dodać później.
welcome_your_name = Twoja nazwa użytkownika
welcome_button_save = Zapisz i zaloguj się
welcome_button_admin = Utwórz administratora
welcome_password_saved = Hasło zostało zapisane.
password_hint = Co najmniej { $count } { $count ->
        [one] znak
        [few] znaki
       *[many] znaków
    }. Dobre hasło to kilka niezwiązanych ze sobą słów.
password_repeat = Powtórz hasło

own_role_viewer = Masz rolę obserwatora, więc możesz przeglądać dane, ale nie możesz ich zmieniać.
own_role_operator = Masz rolę operatora, więc możesz zarządzać osobami, biletami i przejściami.
own_role_admin = Masz rolę administratora, więc masz wszystkie uprawnienia.
theme_title = Wygląd
theme_of_device = Jak w tym urządzeniu
theme_light = Jasny
theme_dark = Ciemny
own_password_title = Zmiana hasła
own_password_current = Obecne hasło
own_password_new = Nowe hasło
own_password_button = Zmień hasło
own_password_changed = Hasło zostało zmienione. Wylogowano Cię ze wszystkich innych miejsc.

role_label = Rola
role_viewer = Obserwator
role_operator = Operator
role_admin = Administrator
role_hint = Obserwator może tylko przeglądać dane. Operator może też zarządzać osobami, biletami i przejściami. Administrator może ponadto ustalać reguły, importować pliki oraz tworzyć konta i tokeny.

users_you = Ty
users_no_password = Jeszcze bez hasła
users_role_of = Rola konta „{ $name }”
users_set_role = Ustaw
users_set_role_what = rolę konta „{ $name }”
users_role_is_set = Konto „{ $name }” ma rolę { $role ->
       *[viewer] obserwatora
        [cashier] kasjera
        [operator] operatora
        [admin] administratora
    }.
users_new_link = Nowy link
users_new_link_question = Utworzyć nowy link do konta „{ $name }”?
users_new_link_effect = Dotychczasowe hasło przestanie działać. Użytkownik ustawi nowe po otwarciu linku.
users_send_link = Wyślij ten link użytkownikowi konta „{ $name }”, aby mógł ustawić hasło. Link jest jednorazowy i ważny przez { $days } { $days ->
        [one] dzień
       *[other] dni
    }.
users_remove_question = Usunąć konto „{ $name }”?
users_remove_effect = Jego użytkownik zostanie od razu wylogowany.
users_removed = Usunięto konto „{ $name }”.
users_form_title = Dodaj użytkownika
users_button_add = Dodaj i utwórz link

tokens_empty = Brak tokenów
tokens_empty_advice = Token pozwala innemu programowi, np. płacowemu, korzystać z API. Utwórz go poniżej.
tokens_made = Utworzono
tokens_button_revoke = Unieważnij
tokens_revoke_question = Unieważnić token „{ $name }”?
tokens_revoke_effect = Programy, które używają tego tokenu, od razu stracą dostęp.
tokens_revoked = Unieważniono token „{ $name }”.
tokens_form_title = Nowy token
tokens_button_make = Utwórz token
tokens_copy_now = Skopiuj teraz token „{ $name }”. Nie da się go wyświetlić ponownie.
