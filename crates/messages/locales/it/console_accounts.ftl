sign_in_title = Accedi
sign_in_button = Accedi
sign_in_password = Password
sign_in_demo = Questa è la demo. Apri il link mostrato da `badgewire demo`.
sign_in_no_admin = Non c’è ancora un amministratore. Riavvia Badgewire sul computer in cui è installato e apri il link che compare. Puoi ottenere un link anche con il comando `badgewire accounts add NAME --role admin`.
sign_in_lost_password = Hai dimenticato la password? Rivolgiti a un amministratore. Oppure riavvia Badgewire sul computer in cui è installato e scegli «Ho dimenticato la password». Il comando `badgewire accounts reset NAME` fa la stessa cosa.
sign_out_button = Esci
sign_out_done = La sessione è chiusa.

welcome_title = Ti diamo il benvenuto
welcome_user = Scegli una password. Il tuo nome utente è { $name }.
welcome_first_admin = Crea l’account dell’amministratore di questo impianto. In seguito potrai aggiungere i colleghi.
welcome_your_name = Il tuo nome
welcome_button_save = Salva e accedi
welcome_button_admin = Crea l’amministratore
welcome_password_saved = La password è stata salvata.
password_hint = Almeno { $count } caratteri. Per una buona password bastano alcune parole senza legame tra loro.
password_repeat = Ripeti la password

own_role_viewer = Hai il ruolo di osservatore: puoi consultare i dati, ma non modificarli.
own_role_operator = Hai il ruolo di operatore: puoi gestire persone, biglietti e varchi.
own_role_admin = Hai il ruolo di amministratore: puoi fare tutto.
theme_title = Aspetto
theme_of_device = Come questo dispositivo
theme_light = Chiaro
theme_dark = Scuro
own_password_title = Cambia la tua password
own_password_current = Password attuale
own_password_new = Nuova password
own_password_button = Cambia password
own_password_changed = La password è stata cambiata e tutte le tue altre sessioni sono state chiuse.

role_label = Ruolo
role_viewer = Osservatore
role_operator = Operatore
role_admin = Amministratore
role_hint = L’osservatore può solo consultare. L’operatore può anche gestire persone, biglietti e varchi. L’amministratore può anche impostare le regole, importare file e creare account e token.

users_you = Tu
users_no_password = Ancora senza password
users_role_of = Ruolo di { $name }
users_set_role = Imposta
users_set_role_what = il ruolo di { $name }
users_role_is_set = { $name } ha il ruolo di { $role ->
        [viewer] osservatore
        [cashier] cassiere
        [operator] operatore
        [admin] amministratore
       *[other] { $role }
    }.
users_new_link = Nuovo link
users_new_link_question = Creare un nuovo link per { $name }?
users_new_link_effect = La sua password smette di funzionare. Dovrà aprire il link per sceglierne una nuova.
users_send_link = Invia questo link a { $name }, che dovrà aprirlo per scegliere la password. Il link funziona una sola volta ed è valido per { $days } giorni.
users_remove_question = Rimuovere l’account { $name }?
users_remove_effect = Chi lo usa viene disconnesso subito.
users_removed = L’account { $name } è stato rimosso.
users_form_title = Aggiungi un utente
users_button_add = Aggiungi e crea il link

tokens_empty = Nessun token
tokens_empty_advice = Un token permette a un altro programma, ad esempio quello delle paghe, di usare l’API. Creane uno qui sotto.
tokens_made = Creato il
tokens_button_revoke = Revoca
tokens_revoke_question = Revocare il token { $name }?
tokens_revoke_effect = I programmi che usano questo token perdono subito l’accesso.
tokens_revoked = Il token { $name } è stato revocato.
tokens_form_title = Crea un token
tokens_button_make = Crea il token
tokens_copy_now = Copia subito il token { $name }. Non potrà più essere mostrato.
