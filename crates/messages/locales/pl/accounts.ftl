first_admin_created = utworzono konto pierwszego administratora: { $name }
password_length = hasło musi mieć od { $least } do { $most } znaków
    .hint = dobre hasło to kilka niezwiązanych ze sobą słów
cannot_hash = nie można obliczyć skrótu hasła: { $error }
account_exists = konto „{ $name }” już istnieje
    .hint = wybierz inną nazwę
link_expired = ten link został już użyty albo wygasł
    .hint = poproś administratora o nowy albo uruchom `badgewire accounts reset NAME`
account_created = utworzono konto „{ $name }” z rolą { $role ->
       *[viewer] obserwatora
        [cashier] kasjera
        [operator] operatora
        [admin] administratora
    }
last_admin = { $name } to jedyny administrator, który może się zalogować
    .hint = najpierw nadaj rolę administratora innej osobie i poczekaj, aż ustawi ona hasło
password_reset = zresetowano hasło konta „{ $name }”
link_changed = link do konta „{ $name }” zmienił się od wyświetlenia tej strony
    .hint = odśwież stronę, a potem utwórz nowy link
role_changed = konto „{ $name }” ma rolę { $role ->
       *[viewer] obserwatora
        [cashier] kasjera
        [operator] operatora
        [admin] administratora
    }
account_removed = usunięto konto „{ $name }”
password_changed = konto „{ $name }” ma nowe hasło
token_created = utworzono token „{ $name }” z rolą { $role ->
       *[viewer] obserwatora
        [cashier] kasjera
        [operator] operatora
        [admin] administratora
    }
token_exists = token „{ $name }” już istnieje
    .hint = unieważnij go albo wybierz inną nazwę
token_revoked = unieważniono token „{ $name }”
not_your_password = to nie jest Twoje hasło
wrong_name_or_password = nieprawidłowa nazwa lub hasło
