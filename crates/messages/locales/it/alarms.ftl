tab_alarms = Allarmi
event_duress = Coercizione
event_acknowledged = Confermato
alarm_of_controller = Allarme della centralina
alarm_title = { $kind }: { $name }
alarm_with_note = { $title }. Nota: { $note }
alarm_and_more = { $more ->
        [0] { $first }
        [one] { $first }, e un altro allarme
       *[other] { $first }, e altri { NUMBER($more) } allarmi
    }
alarm_repeats = { NUMBER($count) } volte, l’ultima: { $time }
alarm_active = Ancora in corso
alarm_over = Terminato
alarm_note = Nota
noun_alarm_note = nota
alarm_acknowledge = Conferma
alarms_acknowledge_all = Conferma tutti
alarm_not_stored = Libera spazio sul disco. Poi potrai confermare questo allarme.
alarms_waiting = { $count ->
        [one] 1 allarme da confermare
       *[other] { NUMBER($count) } allarmi da confermare
    }
alarms_acknowledged = { $count ->
        [0] Non c’erano allarmi da confermare.
        [one] L’allarme è stato confermato.
       *[other] Sono stati confermati { NUMBER($count) } allarmi.
    }
alarms_see_all = Vedi gli allarmi
alarms_none = Nessun allarme da confermare
alarms_purpose = Un allarme, ad esempio un varco forzato, resta qui finché un operatore non lo conferma.
alarms_history = Allarmi confermati
alarms_no_history = Non è stato ancora confermato nessun allarme.
alarm_sound_is_on = Suono degli allarmi attivo
alarm_turn_sound_on = Attiva il suono degli allarmi
alarm_happened_again = questo allarme si è appena ripetuto
    .hint = controllalo di nuovo, poi confermalo
no_such_alarm = l’allarme { $number } non è tra quelli da confermare
    .hint = forse qualcuno lo ha già confermato
setting_report_forced = Segnala il varco come forzato se si apre mentre è bloccato
setting_report_forced_hint = Scegli no se si esce con una maniglia, e non con un pulsante o una tessera.
setting_duress = Consenti i PIN anticoercizione
setting_duress_hint = Chi è costretto ad aprire un varco digita il proprio PIN con l’ultima cifra aumentata di uno: 1235 per 1234, 1230 per 1239. Il varco si apre come al solito e la console mostra un allarme.
duress_not_at_controllers = i PIN anticoercizione non funzionano dove decide la centralina: { $doors }; fai decidere al gateway, oppure imposta un codice anticoercizione sul tastierino della centralina
duress_pins_taken = persone il cui PIN anticoercizione è il vero PIN di un’altra persona: { NUMBER($count) }; possono segnalare la coercizione solo dopo aver mostrato la tessera, quindi assegna PIN che differiscano almeno di 2

email_title = E-mail
connection_email = Server di posta { $name }
email_purpose = Il gateway può avvisare per e-mail degli allarmi, di un backup non riuscito e del disco pieno.
email_add = Configura l’e-mail
email_goes_to = I messaggi vanno a { $recipients }.
email_test_button = Invia un messaggio di prova
email_to = Destinatari
email_to_hint = Uno o più indirizzi e-mail, separati da virgole.
email_from = Indirizzo del mittente
email_from_hint = Di solito è l’indirizzo dell’account indicato sotto.
email_server = Server di posta (SMTP)
email_server_hint = Ad esempio smtp.example.com, oppure con la porta: smtp.example.com:465.
email_security = Crittografia
email_security_usual = Quella abituale per la porta
email_security_starttls = STARTTLS (porta 587)
email_security_tls = SSL/TLS (porta 465)
email_security_none = Nessuna (porta 25)
email_language = Lingua dei messaggi
email_alarms = Allarmi da inviare
email_alarms_hint = Un backup non riuscito e il disco pieno vengono sempre segnalati.
email_saved = Le impostazioni sono salvate. Invia un messaggio di prova per verificarle.
email_remove = Smettere di inviare e-mail?
email_remove_effect = Le impostazioni e la password vengono eliminate. Gli allarmi continuano a comparire nella console.
email_changed = le impostazioni dell’e-mail sono state modificate
email_removed = le impostazioni dell’e-mail sono state rimosse
email_field_needed = compila questo campo
email_password_again = digita la password per questo server; una password salvata non viene usata dopo aver cambiato il server o la crittografia
email_login_incomplete = per il server di posta servono sia il nome utente sia la password, oppure nessuno dei due
not_an_email_address = «{ $text }» non è un indirizzo e-mail; scrivilo nella forma guard@example.com
not_a_mail_server = scrivi il server di posta nella forma smtp.example.com oppure smtp.example.com:587
email_recipient_count = indica da 1 a { $most } indirizzi dei destinatari
email_in_clear = le e-mail e la password arrivano a { $host } senza crittografia; imposta security = "starttls" in [email]
email_not_set_up = l’e-mail non è configurata
    .hint = configurala nella console in Impostazioni, oppure aggiungi [email] al file dell’impianto
email_login_refused = { $server } rifiuta l’accesso ({ $text }); controlla il nome utente e la password, che per alcuni fornitori deve essere una password per le app
email_refused = { $server } rifiuta il messaggio ({ $text }); controlla gli indirizzi del mittente e dei destinatari
email_server_unreachable = non è possibile inviare messaggi tramite { $server } ({ $why }); controlla il nome del server, la porta e la crittografia
email_recipient_refused = il messaggio è stato inviato, ma il server ha rifiutato uno dei destinatari ({ $text }); controlla i loro indirizzi
email_test_sent = il server di posta ha accettato un messaggio di prova per { $recipients }; controlla che arrivi

email_subject = { $more ->
        [0] Badgewire: { $first }
        [one] Badgewire: { $first }, e un altro
       *[other] Badgewire: { $first }, e altri { NUMBER($more) }
    }
email_disk_full = Il disco è pieno o non è scrivibile
email_backup_failed = Il backup non è riuscito
email_footer = Apri la console di Badgewire per saperne di più e per confermare gli allarmi.
email_test_subject = Badgewire: messaggio di prova
email_test_text = Questa è una prova. Gli allarmi ti arriveranno allo stesso modo.
