first_admin_created = account { $name } creato come primo amministratore
password_length = la password deve avere da { $least } a { $most } caratteri
    .hint = per una buona password bastano alcune parole senza legame tra loro
cannot_hash = impossibile calcolare l’hash della password: { $error }
account_exists = l’account { $name } esiste già
    .hint = scegli un altro nome
link_expired = questo link è già stato usato o è scaduto
    .hint = chiedine uno nuovo a un amministratore, oppure esegui `badgewire accounts reset NAME`
account_created = account { $name } creato con il ruolo di { $role ->
        [viewer] osservatore
        [cashier] cassiere
        [operator] operatore
        [admin] amministratore
       *[other] { $role }
    }
last_admin = { $name } è l’unico amministratore che può accedere
    .hint = nomina prima un altro amministratore e attendi che abbia scelto la password
password_reset = la password dell’account { $name } è stata reimpostata
link_changed = il link di { $name } è cambiato dopo l’apertura di questa pagina
    .hint = ricarica la pagina, poi crea un nuovo link
role_changed = l’account { $name } ha il ruolo di { $role ->
        [viewer] osservatore
        [cashier] cassiere
        [operator] operatore
        [admin] amministratore
       *[other] { $role }
    }
account_removed = account { $name } rimosso
password_changed = l’account { $name } ha una nuova password
token_created = token { $name } creato con il ruolo di { $role ->
        [viewer] osservatore
        [cashier] cassiere
        [operator] operatore
        [admin] amministratore
       *[other] { $role }
    }
token_exists = il token { $name } esiste già
    .hint = revocalo, oppure scegli un altro nome
token_revoked = token { $name } revocato
not_your_password = questa non è la tua password
wrong_name_or_password = il nome o la password non sono corretti
