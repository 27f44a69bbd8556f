table_timed_minutes = la centralina memorizza solo giorni interi, quindi il gateway deve essere in funzione per scrivere la tessera nel minuto in cui inizia la validità e rimuoverla nel minuto in cui finisce
status_end_pending = Scadenza in attesa
label_start_time = Dalle ore
label_end_time = Fino alle ore
time_needs_day = scegli anche un giorno, oppure lascia vuota l’ora
table_timed_holders = la tessera passa di mano, quindi il gateway deve essere in funzione per scriverla per ogni titolare quando inizia la sua validità
